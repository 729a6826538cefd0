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
	rules      *rules
	wantBreaks bool
	sawPairs   bool

	formOf   map[string]uint32
	written  []string      // by form
	suggests []languageSet // by form
	fields   map[string][]uint32
	bags     map[*bagVocabulary][]uint32 // the form of each word, or 0 until it is met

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

const (
	maxWrittenBytes  = 1024 // longer words are not even remembered
	maxCachedField   = 64   // bytes
	maxCachedFields  = 1 << 17
	maxPooledEntries = 1 << 19
)

func newLexicon(r *rules) *lexicon {
	return &lexicon{
		rules:      r,
		wantBreaks: r.Phrases || len(r.userSequences) > 0,
		formOf:     map[string]uint32{},
		written:    make([]string, firstWordForm),
		suggests:   make([]languageSet, firstWordForm),
		fields:     map[string][]uint32{},
		bags:       map[*bagVocabulary][]uint32{},
		phraseOf:   map[[2]uint32]uint32{},
		entries: []entry{
			breakForm: {drop: notAWord}, addressForm: {drop: dropAddress}, overlongForm: {drop: dropTooLong},
			joinedEntry: {drop: dropInPhrase}, userSequenceEntry: {drop: dropUserStopWord},
		},
	}
}

func (l *lexicon) form(word string) uint32 {
	if form, ok := l.formOf[word]; ok {
		return form
	}
	if len(word) > maxWrittenBytes && !l.rules.Pretokenized {
		return overlongForm
	}
	word = strings.Clone(word) // or it would keep its whole document in memory
	form := uint32(len(l.written))
	l.formOf[word] = form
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
	case l.rules.Pretokenized:
		for token := range strings.FieldsSeq(doc.Text) {
			forms = append(forms, l.form(token))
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

// appendText gives what segment gives, at the price of one map access a word.
func (l *lexicon) appendText(forms []uint32, text string) []uint32 {
	for start, letters, end := nextField(text, 0); start < end; start, letters, end = nextField(text, end) {
		if letters == start {
			forms = l.appendField(forms, text[start:end])
			continue
		}
		forms = append(forms, l.form(text[start:letters]))
		if l.wantBreaks && letters < end {
			forms = append(forms, breakForm)
		}
	}
	return forms
}

func (l *lexicon) appendField(forms []uint32, field string) []uint32 {
	if cached, ok := l.fields[field]; ok {
		return append(forms, cached...)
	}
	before := len(forms)
	segmentField(field, 0, func(kind pieceKind, start, end int) {
		forms = l.appendPiece(forms, kind, field[start:end])
	})
	if len(field) <= maxCachedField {
		if len(l.fields) == maxCachedFields {
			clear(l.fields)
		}
		l.fields[strings.Clone(field)] = slices.Clone(forms[before:])
	}
	return forms
}

// interpret replaces each form of a document by its entry in a language.
func (l *lexicon) interpret(tokens []uint32, language int) {
	table := l.entryOf[language]
	table = append(table, make([]uint32, len(l.written)-len(table))...)
	l.entryOf[language] = table
	for i, form := range tokens {
		if form < firstWordForm {
			continue
		}
		if table[form] == 0 {
			table[form] = l.addEntry(l.rules.interpret(l.written[form], language))
		}
		tokens[i] = table[form]
	}
	if len(l.rules.userSequences) > 0 {
		l.dropUserSequences(tokens)
	}
}

func (l *lexicon) addEntry(e entry) uint32 {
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
