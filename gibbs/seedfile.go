package gibbs

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tempera-lda/tempera/internal/textio"
	"github.com/tempera-lda/tempera/model"
)

// ReadSeedWords reads a file for [Config.SeedWords]. Each line has a topic's
// name, a colon, and words with spaces or commas between them:
//
//	farming: wheat harvest cattle
//
// A table whose first column is the name does as well, and lines with the same
// name are joined. Lines that start with # are comments. An empty encoding is
// detected.
func ReadSeedWords(path, encoding string) ([]model.SeedTopic, error) {
	lines, err := textio.Lines(path, encoding)
	if err != nil {
		return nil, err
	}
	var topics []model.SeedTopic
	for i, line := range lines {
		line = strings.TrimFunc(norm.NFC.String(line), isSeedSeparator)
		if line == "" || line[0] == '#' || strings.HasPrefix(line, "sep=") {
			continue
		}
		name, words := splitSeedLine(line)
		if len(topics) == 0 && isSeedHeader(name, words) {
			continue
		}
		if name == "" || len(words) == 0 {
			return nil, fmt.Errorf("%s:%d: write a topic's name, a colon and its words, as in \"farming: wheat cattle\"", path, i+1)
		}
		k := slices.IndexFunc(topics, func(topic model.SeedTopic) bool { return topic.Name == name })
		if k < 0 {
			k, topics = len(topics), append(topics, model.SeedTopic{Name: name})
		}
		if len(topics) > model.MaxTopics {
			return nil, fmt.Errorf("%s:%d: there are more than %d topics", path, i+1, model.MaxTopics)
		}
		topics[k].Words = append(topics[k].Words, words...)
	}
	if len(topics) == 0 {
		return nil, fmt.Errorf("%s: there are no seed words in it", path)
	}
	return topics, nil
}

func splitSeedLine(line string) (name string, words []string) {
	end := strings.IndexByte(line, ':')
	if end < 0 {
		end = strings.IndexAny(line, "\t,;|")
	}
	if end < 0 {
		return "", nil
	}
	return strings.TrimFunc(line[:end], isSeedSeparator), strings.FieldsFunc(line[end+1:], isSeedSeparator)
}

func isSeedSeparator(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(",;|\"“”", r)
}

func isSeedHeader(name string, words []string) bool {
	if len(words) == 0 || !slices.Contains([]string{"topic", "name", "label"}, strings.ToLower(name)) {
		return false
	}
	first := strings.ToLower(words[0])
	return strings.Contains(first, "word") || strings.HasPrefix(first, "seed") || strings.HasPrefix(first, "term")
}
