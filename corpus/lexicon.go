package corpus

import (
	"slices"
	"strings"
)

// A lexicon is one goroutine's memory of the words it has met, so that the costly work
// (normalizing, folding, stemming) is done once a word and not once a token.
//
// Text first becomes forms: numbers for words as they were written. Once the document's
// language is known, each form becomes an entry: what that word is in that language.
// Both are numbered in order of arrival, and mean nothing outside their lexicon.
type lexicon struct {
	rules        *rules
	wantBreaks   bool
	closingMarks *[256]uint8
	sawPairs     bool

	formOf    wordTable
	written   []string                    // by form
	suggests  []languageSet               // by form
	fields    wordTable                   // the forms of fields; see appendText
	sequences []uint32                    // for fields that are not one word: a count, then that many forms
	bags      map[*bagVocabulary][]uint32 // the form of each word, or 0 until it is met

	entryOf  [maxLanguages][]uint32 // by language and form, or 0 until it is met
	entries  []entry
	phraseOf map[[2]uint32]uint32
}

// An entry is a word as a pipeline sees it.
type entry struct {
	key     string // the same for all that count as one word
	display string
	folded  string // the key before stemming
	drop    dropReason
	phrase  bool
}

// The first forms stand for no particular word, and are their own entries.
const (
	breakForm = iota
	addressForm
	overlongForm
	joinedEntry // holds the place of a word that went into the phrase before it
	userSequenceEntry
	firstWordForm
)

// Longer words are not even remembered.
const maxWrittenBytes = 1024

func newLexicon(r *rules) *lexicon {
	marks := &closingMarks
	if r.Pretokenized {
		marks = new([256]uint8)
	}
	return &lexicon{
		rules:        r,
		wantBreaks:   r.Phrases || len(r.userSequences) > 0,
		closingMarks: marks,
		formOf:       newWordTable(),
		written:      make([]string, firstWordForm),
		suggests:     make([]languageSet, firstWordForm),
		fields:       newWordTable(),
		bags:         map[*bagVocabulary][]uint32{},
		phraseOf:     map[[2]uint32]uint32{},
		entries: []entry{
			breakForm: {drop: notAWord}, addressForm: {drop: dropAddress}, overlongForm: {drop: dropTooLong},
			joinedEntry: {drop: dropInPhrase}, userSequenceEntry: {drop: dropUserStopWord},
		},
	}
}

func (l *lexicon) form(word string) uint32 {
	if len(word) > maxWrittenBytes && !l.rules.Pretokenized {
		return overlongForm
	}
	form := l.formOf.get(word)
	if form == 0 {
		form = l.addForm(word)
		l.formOf.add(word, form)
	}
	return form
}

func (l *lexicon) addForm(word string) uint32 {
	word = strings.Clone(word) // or it would keep its whole document in memory
	form := uint32(len(l.written))
	l.written = append(l.written, word)
	l.suggests = append(l.suggests, l.rules.suggestedLanguages(word))
	return form
}

// appendPiece appends the form of a piece of text, unless it is a break that nothing needs.
func (l *lexicon) appendPiece(forms []uint32, kind pieceKind, piece string) []uint32 {
	switch kind {
	case pieceBreak:
		if !l.wantBreaks {
			return forms
		}
		return append(forms, breakForm)
	case pieceAddress:
		return append(forms, addressForm)
	case piecePair:
		l.sawPairs = true
	}
	return append(forms, l.form(piece))
}

// appendDocument appends the forms of a document, in whichever way it holds its words.
func (l *lexicon) appendDocument(forms []uint32, doc *Document) []uint32 {
	switch {
	case doc.bag != nil:
		return l.appendBag(forms, doc.bag)
	case doc.Tokens != nil:
		for _, token := range doc.Tokens {
			forms = l.appendToken(forms, token)
		}
		return forms
	}
	return l.appendText(forms, doc.Text)
}

func (l *lexicon) appendToken(forms []uint32, token string) []uint32 {
	if l.rules.Pretokenized {
		return append(forms, l.form(token))
	}
	return l.appendText(forms, token)
}

func (l *lexicon) appendBag(forms []uint32, b *bag) []uint32 {
	words := b.vocabulary.words
	if !l.rules.Pretokenized {
		for _, e := range b.entries {
			for range e.count {
				forms = l.appendPiece(l.appendText(forms, words[e.word]), pieceBreak, "")
			}
		}
		return forms
	}
	table := l.bags[b.vocabulary]
	if table == nil {
		table = make([]uint32, len(words))
		l.bags[b.vocabulary] = table
	}
	for _, e := range b.entries {
		if table[e.word] == 0 {
			table[e.word] = l.form(words[e.word])
		}
		for range e.count {
			forms = append(forms, table[e.word])
		}
	}
	return forms
}

// interpret replaces each form of a document by its entry. The document is in the given
// language, but for passages that are clearly in another.
func (l *lexicon) interpret(tokens []uint32, language int) {
	rest := tokens
	for len(rest) > 0 {
		start, end, other := l.foreignPassage(rest, language)
		l.interpretIn(rest[:start], language)
		l.interpretIn(rest[start:end], other)
		rest = rest[end:]
	}
	if len(l.rules.userSequences) > 0 {
		l.dropUserSequences(tokens)
	}
}

func (l *lexicon) interpretIn(tokens []uint32, language int) {
	table := l.entryOf[language]
	table = append(table, make([]uint32, len(l.written)-len(table))...)
	l.entryOf[language] = table
	for i, form := range tokens {
		if table[form] == 0 {
			if form < firstWordForm {
				continue
			}
			table[form] = l.addEntry(l.rules.interpret(l.written[form], language))
		}
		tokens[i] = table[form]
	}
}

func (l *lexicon) addEntry(e entry) uint32 {
	if len(l.entries) == cap(l.entries) { // append would copy these large values many times
		l.entries = slices.Grow(l.entries, max(len(l.entries), len(l.written)))
	}
	l.entries = append(l.entries, e)
	return uint32(len(l.entries) - 1)
}

// dropUserSequences applies the entries of the user's stop list that have several words.
func (l *lexicon) dropUserSequences(tokens []uint32) {
	for i := range tokens {
		for _, sequence := range l.rules.userSequences[l.entries[tokens[i]].folded] {
			if end, ok := l.matchSequence(tokens, i, sequence); ok {
				for j := i; j < end; j++ {
					if tokens[j] != breakForm {
						tokens[j] = userSequenceEntry
					}
				}
				break
			}
		}
	}
}

// matchSequence does not cross punctuation, except the break that follows each character pair.
func (l *lexicon) matchSequence(tokens []uint32, at int, sequence []string) (end int, ok bool) {
	for i, word := range sequence {
		if i > 0 && at < len(tokens) && tokens[at] == breakForm && isUnspaced(word) {
			at++
		}
		if at == len(tokens) || l.entries[tokens[at]].folded != word {
			return 0, false
		}
		at++
	}
	return at, true
}

func isUnspaced(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return unspacedScript(r) != nil })
}
