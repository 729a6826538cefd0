package corpus

import (
	"fmt"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/tempera-lda/tempera/internal/textio"
)

// A few bytes can claim billions of tokens or documents, so a file may hold only
// freeTokens tokens and freeDocuments empty documents more than its size explains.
const (
	freeTokens     = 1 << 24
	tokensPerEntry = 1000
	freeDocuments  = 1 << 20
)

// vocabularyBeside finds the vocabulary of a bag-of-words file by the usual names.
func vocabularyBeside(f *inputFile) *inputFile {
	base := path.Base(f.id)
	stem := strings.TrimSuffix(base, path.Ext(base))
	names := []string{base + ".vocab", stem + ".vocab", stem + ".vocab.txt", stem + ".tokens", "vocab.txt", "vocab"}
	if rest, ok := strings.CutPrefix(base, "docword."); ok {
		names = append([]string{"vocab." + rest}, names...)
	}
	for _, name := range names {
		for _, suffix := range []string{"", ".gz", ".zst"} {
			if found := f.beside(name + suffix); found != nil {
				return found
			}
		}
	}
	return nil
}

// markVocabularies keeps the vocabularies in a folder from being read as documents.
func (r *reading) markVocabularies(files []*inputFile) {
	owners := map[string]string{}
	for _, f := range files {
		if format := formatByName(f.id); f.skip == "" && (format == "ldac" || format == "uci") {
			if vocabulary := vocabularyBeside(f); vocabulary != nil {
				owners[vocabulary.name] = path.Base(f.id)
			}
		}
	}
	for _, f := range files {
		if owner, ok := owners[f.name]; ok && f.skip == "" {
			f.skip = "the vocabulary of " + owner
		}
	}
}

// readVocabulary reads a word a line. It refuses what would shift the words' numbers.
func (r *reading) readVocabulary(f *inputFile) ([]string, error) {
	source, _, err := r.openSource(f)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	text, err := r.decode(f, source, "")
	if err != nil {
		return nil, err
	}
	words, err := text.Lines()
	if err != nil {
		return nil, err
	}
	for len(words) > 0 && strings.TrimSpace(words[len(words)-1]) == "" {
		words = words[:len(words)-1]
	}
	for i, word := range words {
		if word = strings.TrimSpace(word); word == "" || strings.Contains(word, "\t") {
			return nil, text.Errorf(i+1, "a vocabulary has one word on every line, but this has %s", textio.Quote(word))
		}
		words[i] = norm.NFC.String(word)
	}
	if len(words) == 0 {
		return nil, fmt.Errorf("%s: the vocabulary is empty", f.name)
	}
	return words, nil
}

// A bagReading collects the entries of one document after another.
type bagReading struct {
	*reading
	file           *inputFile
	text           *textio.Reader
	vocabulary     *bagVocabulary
	vocabularyName string
	entries        []bagEntry
	count          int
	allowance      int // the tokens that may still come
}

func (r *reading) newBagReading(f *inputFile, text *textio.Reader, format string) (*bagReading, error) {
	vocabulary := vocabularyBeside(f)
	if name := r.options.VocabularyFile; name != "" {
		info, err := os.Stat(name)
		if err != nil {
			return nil, textio.Describe(name, err)
		}
		vocabulary = diskFile(name, name, info)
	}
	if vocabulary == nil {
		return nil, fmt.Errorf("%s: %s input needs a vocabulary, and there is none beside it; name one with --vocab", f.name, format)
	}
	// A pipe can be read only once, and shards need only one copy.
	if r.vocabularies[vocabulary.name] == nil {
		words, err := r.readVocabulary(vocabulary)
		if err != nil {
			return nil, err
		}
		r.vocabularies[vocabulary.name] = &bagVocabulary{words}
	}
	r.notifyOnce(NoticeChoice, f, format+", with the words of "+vocabulary.name)
	return &bagReading{
		reading: r, file: f, text: text, allowance: freeTokens,
		vocabulary: r.vocabularies[vocabulary.name], vocabularyName: vocabulary.name,
	}, nil
}

func (b *bagReading) errorf(format string, args ...any) error {
	return b.text.Errorf(b.text.Line(), format, args...)
}

// number also accepts 3.0, which programs that count in floats write.
func (b *bagReading) number(field, what string) (int, error) {
	digits, fraction, _ := strings.Cut(field, ".")
	n, err := strconv.ParseUint(digits, 10, 31)
	if err != nil || strings.Trim(fraction, "0") != "" {
		return 0, b.errorf("%s must be a whole number from 0 to 2147483647, but is %s", what, textio.Quote(field))
	}
	return int(n), nil
}

// add adds an entry to the document in hand. The first word has the number first.
func (b *bagReading) add(wordField, countField string, first int) error {
	word, err := b.number(wordField, "a word's number")
	if err != nil {
		return err
	}
	count, err := b.number(countField, "a count")
	if err != nil {
		return err
	}
	if size := len(b.vocabulary.words); word < first || word-first >= size {
		return b.errorf("there is no word %d: the vocabulary %s has %d words, numbered from %d", word, b.vocabularyName, size, first)
	}
	if b.allowance = min(b.allowance+tokensPerEntry, freeTokens) - count; b.allowance < 0 {
		return b.errorf("the counts pass %d tokens and %d for each entry, which is the limit", freeTokens, tokensPerEntry)
	}
	if count > 0 {
		b.entries = append(b.entries, bagEntry{uint32(word - first), uint32(count)})
	}
	return nil
}

func (b *bagReading) endDocument() error {
	doc := Document{bag: &bag{b.vocabulary, append([]bagEntry(nil), b.entries...)}}
	if !b.options.bagsOnly {
		doc.Tokens = []string{}
		for _, e := range b.entries {
			for range e.count {
				doc.Tokens = append(doc.Tokens, b.vocabulary.words[e.word])
			}
		}
	}
	b.entries = b.entries[:0]
	b.count++
	return b.emit(b.file, b.count, doc)
}

// readLDAC reads lines of the form "2 0:3 17:1": the number of entries, then the entries.
func (r *reading) readLDAC(f *inputFile, text *textio.Reader) error {
	b, err := r.newBagReading(f, text, "LDA-C")
	if err != nil {
		return err
	}
	return eachLine(text, func(line string) error {
		claimed, found := -1, 0
		for field := range strings.FieldsSeq(line) {
			if claimed < 0 {
				claimed, err = b.number(field, "the number of entries")
			} else if word, count, ok := strings.Cut(field, ":"); ok {
				found++
				err = b.add(word, count, 0)
			} else {
				err = b.errorf("want word:count, but found %s", textio.Quote(field))
			}
			if err != nil {
				return err
			}
		}
		switch claimed {
		case -1:
			return nil
		case found:
			return b.endDocument()
		}
		return b.errorf("the line says that it has %d entries, but has %d", claimed, found)
	})
}

// readUCI reads the numbers of documents, words and entries, and then lines of
// the form "document word count". Matrix Market files have the same shape.
func (r *reading) readUCI(f *inputFile, text *textio.Reader) error {
	b, err := r.newBagReading(f, text, "UCI bag of words")
	if err != nil {
		return err
	}
	u := &uciReading{bagReading: b}
	if err := eachLine(text, u.addLine); err != nil {
		return err
	}
	if len(u.header) < 3 {
		return fmt.Errorf("%s: want the numbers of documents, words and entries at the top", f.name)
	}
	if u.found != u.header[2] {
		return fmt.Errorf("%s: the header promises %d entries, but there are %d", f.name, u.header[2], u.found)
	}
	return u.advance(u.header[0])
}

type uciReading struct {
	*bagReading
	header []int
	found  int
}

func (u *uciReading) addLine(line string) error {
	var fields [3]string
	n := 0
	for field := range strings.FieldsSeq(line) {
		if n < len(fields) {
			fields[n] = field
		}
		n++
	}
	switch {
	case n == 0 || fields[0][0] == '%':
		return nil
	case len(u.header)+n <= 3:
		return u.addHeader(fields[:n])
	case len(u.header) < 3:
		return u.errorf("want the numbers of documents, words and entries at the top")
	case n != 3:
		return u.errorf("want a document, a word and a count, but found %s", textio.Quote(line))
	}
	document, err := u.number(fields[0], "a document's number")
	switch {
	case err != nil:
		return err
	case document < 1 || document > u.header[0]:
		return u.errorf("there is no document %d: the header promises %d, numbered from 1", document, u.header[0])
	case document <= u.count:
		return u.errorf("document %d comes after document %d; sort the entries by document", document, u.count+1)
	}
	if err := u.advance(document - 1); err != nil {
		return err
	}
	u.found++
	return u.add(fields[1], fields[2], 1)
}

func (u *uciReading) addHeader(fields []string) error {
	for _, field := range fields {
		n, err := u.number(field, "a number in the header")
		if err != nil {
			return err
		}
		u.header = append(u.header, n)
		if size := len(u.vocabulary.words); len(u.header) == 2 && n > size {
			return u.errorf("the header promises %d words, but the vocabulary %s has %d", n, u.vocabularyName, size)
		} else if len(u.header) == 2 && n < size {
			u.notify(NoticeWarning, u.file, "the header promises %d words, but the vocabulary %s has %d; check that they belong together", n, u.vocabularyName, size)
		}
	}
	return nil
}

// advance ends documents until there have been count of them.
func (u *uciReading) advance(count int) error {
	if count > u.found+freeDocuments {
		return u.errorf("more than %d documents without entries, which is the limit", freeDocuments)
	}
	for u.count < count {
		if err := u.endDocument(); err != nil {
			return err
		}
	}
	return nil
}
