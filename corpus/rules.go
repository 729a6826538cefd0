package corpus

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// rulesVersion numbers the behaviour that a saved pipeline does not spell out: segment.go,
// address.go, spelling.go, detect.go and the stemmers. A change to the tokens that they give
// needs a new number, and must leave pipelines with an older one as they were, which
// compatibility_test.go checks.
const rulesVersion = 1

const maxWordLength = 64 // characters

// Lists that are not a language's.
const (
	userList      = "user"      // Options.StopWords; an entry of several words has spaces
	ambiguousList = "ambiguous" // stop words that do not tell of their language: war, die
	commonList    = "common"    // keys dropped by the maximum document frequency
)

// rules decide what becomes of each word. The exported fields and stopLists are saved.
type rules struct {
	Version       int      `json:"version"`
	Pretokenized  bool     `json:"pretokenized,omitempty"`
	Language      string   `json:"language,omitempty"`
	Fallback      string   `json:"corpus_language,omitempty"`
	Others        []string `json:"other_languages,omitempty"`
	KeepStopWords bool     `json:"keep_stop_words,omitempty"`
	KeepNumbers   bool     `json:"keep_numbers,omitempty"`
	Stem          bool     `json:"stem,omitempty"`
	Phrases       bool     `json:"phrases,omitempty"`
	Closed        bool     `json:"closed_vocabulary,omitempty"`
	MinDF         int      `json:"min_df,omitempty"`
	MaxDF         float64  `json:"max_df,omitempty"`
	Chunk         int      `json:"chunk,omitempty"`
	NoExcerpts    bool     `json:"no_excerpts,omitempty"`
	stopLists     []stopList

	languages     []builtinLanguage // those that a document may be in
	fallback      int               // the corpus's language, in languages
	others        languageSet       // its other languages
	dropStopWords bool
	stopWords     map[string]languageSet
	ambiguous     map[string]bool
	common        map[string]bool
	userWords     map[string]bool
	userSequences map[string][][]string // by first word, longest first
}

// A stopList holds folded words.
type stopList struct {
	name  string
	words []string
}

func pretokenizedRules() *rules {
	return &rules{Version: rulesVersion, Pretokenized: true, Language: "auto"}
}

func newRules(o Options) (*rules, error) {
	choice, err := canonicalLanguage(o.Language)
	if err != nil {
		return nil, err
	}
	r := &rules{
		Version: rulesVersion, Pretokenized: o.Pretokenized, Language: choice,
		KeepStopWords: o.KeepStopWords, KeepNumbers: o.KeepNumbers, Stem: o.Stem, Phrases: o.Phrases,
		Closed: len(o.Vocabulary) > 0, MinDF: o.MinDF, MaxDF: o.MaxDF, Chunk: o.Chunk, NoExcerpts: o.NoExcerpts,
	}
	if r.namesLanguages() || !r.Pretokenized || r.Stem {
		for _, l := range builtinLanguages {
			if !r.namesLanguages() || slices.Contains(strings.Split(choice, ","), l.name) {
				r.stopLists = append(r.stopLists, stopList{l.name, builtinStopLists()[l.name]})
			}
		}
		r.stopLists = append(r.stopLists, stopList{ambiguousList, builtinStopLists()[ambiguousList]})
	}
	if len(o.StopWords) > 0 {
		r.stopLists = append(r.stopLists, stopList{userList, r.foldStopWords(o.StopWords)})
	}
	return r, r.prepare()
}

func (r *rules) namesLanguages() bool {
	return r.Language != "" && r.Language != "auto" && r.Language != "none"
}

// filtersByDefault is false for input whose words the user has already chosen.
func (r *rules) filtersByDefault() bool { return !r.Pretokenized && !r.Closed }

func (r *rules) segment(text string, emit pieceFunc) {
	if r.Pretokenized {
		segmentPretokenized(text, emit)
	} else {
		segment(text, emit)
	}
}

// foldStopWords reads each entry as text, so that "Mr." and "e-mail" match what they would be there.
func (r *rules) foldStopWords(entries []string) []string {
	var folded []string
	add := func(entry string, turkish bool) {
		var words []string
		r.segment(entry, func(kind pieceKind, start, end int) {
			if kind == pieceWord || kind == piecePair {
				words = append(words, fold(displayForm(entry[start:end], turkish)))
			}
		})
		if len(words) > 0 {
			folded = append(folded, strings.Join(words, " "))
		}
	}
	for _, entry := range entries {
		add(entry, false)
		if strings.Contains(entry, "I") {
			add(entry, true)
		}
		if r.Phrases && strings.Contains(entry, phraseJoint) {
			add(strings.ReplaceAll(entry, phraseJoint, " "), false)
		}
	}
	slices.Sort(folded)
	return slices.Compact(folded)
}

// prepare derives the rest of the rules from what is saved.
func (r *rules) prepare() error {
	r.languages, r.fallback, r.others = nil, 0, 0
	r.stopWords, r.userSequences = map[string]languageSet{}, map[string][][]string{}
	r.dropStopWords = !r.KeepStopWords && r.Language != "none" && (r.filtersByDefault() || r.namesLanguages())
	for _, list := range r.stopLists {
		switch list.name {
		case ambiguousList:
			r.ambiguous = setOf(list.words)
		case commonList:
			r.common = setOf(list.words)
		case userList:
			r.prepareUserList(list.words)
		default:
			if err := r.prepareLanguage(list); err != nil {
				return err
			}
		}
	}
	if r.MinDF < 0 || r.MaxDF < 0 || r.Chunk < 0 {
		return errors.New("a negative setting")
	}
	return nil
}

func (r *rules) prepareLanguage(list stopList) error {
	l, known := findLanguage(list.name)
	if !known || len(r.languages) == maxLanguages {
		return fmt.Errorf("this version does not know the language %q", list.name)
	}
	if l.name == r.Fallback {
		r.fallback = len(r.languages)
	}
	if slices.Contains(r.Others, l.name) {
		r.others |= 1 << len(r.languages)
	}
	for _, word := range list.words {
		r.stopWords[word] |= 1 << len(r.languages)
	}
	r.languages = append(r.languages, l)
	return nil
}

func (r *rules) prepareUserList(entries []string) {
	r.userWords = setOf(entries)
	for _, entry := range entries {
		if words := strings.Fields(entry); len(words) > 1 {
			for i, word := range words {
				words[i] = stripClitics(word, false)
			}
			r.userSequences[words[0]] = append(r.userSequences[words[0]], words)
		}
	}
	for _, sequences := range r.userSequences {
		slices.SortStableFunc(sequences, func(a, b []string) int { return len(b) - len(a) })
	}
}

func setOf(words []string) map[string]bool {
	set := make(map[string]bool, len(words))
	for _, word := range words {
		set[word] = true
	}
	return set
}

// suggestedLanguages returns the languages for which a word is evidence.
func (r *rules) suggestedLanguages(raw string) languageSet {
	if len(r.languages) < 2 || len(raw) == 1 { // initials and list marks are in every language
		return 0
	}
	word := fold(displayForm(raw, false))
	set := r.stopWords[word]
	if bare := stripClitics(word, false); bare != word {
		set |= r.stopWords[bare]
	}
	if set != 0 && r.ambiguous[word] {
		return 0
	}
	return set
}

// interpret decides what a word, as it was written, is in a document of a language.
func (r *rules) interpret(raw string, language int) entry {
	if r.Pretokenized && len(r.stopLists) == 0 {
		return entry{key: raw, display: raw}
	}
	var l builtinLanguage
	if len(r.languages) > 0 {
		l = r.languages[language]
	}
	turkish := l.name == "turkish"
	display := displayForm(raw, turkish)
	whole := fold(display)
	e := entry{key: raw, display: raw, folded: whole}
	if !r.Pretokenized {
		if e.display = stripClitics(display, turkish); e.display != display {
			e.folded = fold(e.display)
		}
		e.key = e.folded
		if isInitialism(e.display) {
			e.display += "."
		}
	}
	switch {
	case r.userWords[whole] || r.userWords[e.folded]:
		e.drop = dropUserStopWord
	case r.dropStopWords && (r.isStopWord(whole, language) || e.folded != whole && r.isStopWord(e.folded, language)):
		e.drop = dropStopWord
	case r.dropStopWords && r.filtersByDefault() && isHiragana(whole):
		e.drop = dropStopWord
	case r.filtersByDefault():
		e.drop = r.dropByShape(raw, e.display)
	}
	if r.Stem && e.drop == kept && len(e.folded) <= utf8.UTFMax*maxWordLength {
		if e.key = e.folded; l.stem != nil && e.folded != "" {
			e.key = l.stem(e.folded)
			// Equal stems in two languages are often chance: lagen, lagade. A given
			// vocabulary does not say which language its words are in.
			if language != r.fallback && !r.Closed {
				e.key += "@" + l.code
			}
		}
	}
	return e
}

// isStopWord applies every list that the user named, whatever the document's language,
// except for words that mean something in another.
func (r *rules) isStopWord(folded string, language int) bool {
	set := r.stopWords[folded]
	return set&(1<<language) != 0 || set != 0 && r.namesLanguages() && !r.ambiguous[folded]
}

func (r *rules) dropByShape(raw, word string) dropReason {
	switch {
	case utf8.RuneCountInString(word) > maxWordLength:
		return dropTooLong
	case (isNumber(word) || isRomanNumeral(raw)) && !r.KeepNumbers:
		return dropNumber
	case isTooShort(word):
		return dropTooShort
	}
	return kept
}
