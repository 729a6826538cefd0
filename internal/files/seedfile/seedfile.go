// Package seedfile parses files of seed words, as people type and export them.
package seedfile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxPhraseWords is the length of the longest phrase that a vocabulary can have.
const maxPhraseWords = 4

// A Topic is a name and its seed words. One that is a phrase has spaces.
type Topic struct {
	Name  string
	Words []string
}

// A File is what a file of seed words says.
type File struct {
	Topics []Topic
	// ByColumn is set if the file is a table that does not show which way it runs.
	// Topics then has a topic for each row, and ByColumn one for each column.
	ByColumn []Topic
	// Warnings tell of what was left out or assumed.
	Warnings []string
}

// A line has lost its comments and may span several lines of the file.
type line struct {
	number int
	text   string
}

// An entry gives some words to a topic. Each item is what stood between two separators.
type entry struct {
	line  int
	name  string
	items []string
}

// Parse returns the topics in a file's lines. The path is for messages.
func Parse(path string, texts []string, maxTopics int) (*File, error) {
	p := parser{path: path, maxTopics: maxTopics}
	lines := meaningfulLines(slices.Clone(texts))
	if len(lines) == 0 {
		return nil, fmt.Errorf("%s: there are no seed words in it", path)
	}
	if text, ok := jsonText(texts); ok {
		return p.jsonFile(text)
	}
	if entries, ok := yamlEntries(lines); ok {
		return p.file(entries)
	}
	t, isTable := splitTable(lines)
	if !isTable {
		return p.file(lineEntries(lines))
	}
	if entries, warnings, ok := t.underHeader(); ok {
		return p.file(entries, warnings...)
	}
	if t.hasNamesLast() {
		return p.file(t.namesLast(), "the second column repeats itself, so it was read as the topics' names; a header such as word,topic would settle it")
	}
	byRow, rowErr := p.file(lineEntries(lines))
	columns, sure := t.byColumn()
	byColumn, columnErr := p.file(columns)
	switch {
	case columnErr != nil:
		return byRow, rowErr
	case sure || rowErr != nil:
		return byColumn, nil
	}
	byRow.ByColumn = byColumn.Topics
	return byRow, nil
}

type parser struct {
	path      string
	maxTopics int
}

// file joins the entries whose names differ at most in case.
func (p parser) file(entries []entry, warnings ...string) (*File, error) {
	f, numbers := &File{}, map[string]int{}
	for _, e := range entries {
		name := strings.Join(strings.Fields(e.name), " ")
		if name == "" || len(e.items) == 0 || slices.ContainsFunc(e.items, holdsName) {
			return nil, fmt.Errorf("%s:%d: write one topic a line: its name, a colon and its words, as in \"farming: wheat cattle\"", p.path, e.line)
		}
		key := cases.Fold().String(norm.NFKC.String(strings.TrimSuffix(name, ".")))
		k, known := numbers[key]
		if !known {
			k, f.Topics = len(f.Topics), append(f.Topics, Topic{Name: name})
			numbers[key] = k
		}
		if len(f.Topics) > p.maxTopics {
			return nil, fmt.Errorf("%s:%d: there are more than %d topics", p.path, e.line, p.maxTopics)
		}
		f.Topics[k].Words = append(f.Topics[k].Words, e.items...)
	}
	if len(f.Topics) == 0 {
		return nil, fmt.Errorf("%s: there are no seed words in it", p.path)
	}
	for k := range f.Topics {
		f.Topics[k].Words = splitLists(f.Topics[k].Words)
	}
	for _, warning := range warnings {
		f.Warnings = append(f.Warnings, p.path+": "+warning)
	}
	return f, nil
}

// splitLists cuts up the items that are lists with spaces between their words: a
// topic's only item, and those too long to be phrases.
func splitLists(items []string) (words []string) {
	for _, item := range items {
		if parts := strings.Fields(item); len(items) == 1 || len(parts) > maxPhraseWords {
			words = append(words, parts...)
		} else {
			words = append(words, item)
		}
	}
	return words
}

// holdsName finds a second topic on a line.
func holdsName(item string) bool { return strings.Contains(item+" ", ": ") }

func meaningfulLines(texts []string) (lines []line) {
	for i, text := range texts {
		if bare := strings.TrimFunc(text, isSeparator); bare != "" && bare[0] != '#' && !strings.HasPrefix(bare, "sep=") && !strings.HasPrefix(bare, "```") {
			lines = append(lines, line{i + 1, norm.NFC.String(takeQuotedLines(texts[i:]))})
		}
	}
	return lines
}

// takeQuotedLines returns the first line. If that ends inside a quoted cell, it
// adds the lines up to the cell's end, and empties them.
func takeQuotedLines(lines []string) string {
	opens := func(line string) bool { return strings.Count(line, `"`)%2 == 1 }
	if !opens(lines[0]) {
		return lines[0]
	}
	end := slices.IndexFunc(lines[1:], opens) + 2
	joined := strings.Join(lines[:end], "\n")
	clear(lines[:end])
	return joined
}

// splitItems cuts text at all separators but spaces, and ends it at a comment.
func splitItems(text string) (items []string) {
	for item := range strings.FieldsFuncSeq(text, endsItem) {
		words := strings.FieldsFunc(item, isSeparator)
		comment := slices.Index(words, "#")
		if comment >= 0 {
			words = words[:comment]
		}
		if item = strings.Join(words, " "); len(item) > 2 && item[0] == '\'' && item[len(item)-1] == '\'' {
			item = item[1 : len(item)-1]
		}
		if strings.TrimSpace(item) != "" {
			items = append(items, item)
		}
		if comment >= 0 {
			break
		}
	}
	return items
}

func endsItem(r rune) bool { return strings.ContainsRune(",;|\"“”[]，、；\t\n", r) }

func isSeparator(r rune) bool {
	return endsItem(r) || unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}
