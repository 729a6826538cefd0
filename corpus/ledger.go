package corpus

import (
	"fmt"
	"slices"
	"strings"
)

// A dropReason says why a token is not in the corpus.
type dropReason uint8

const (
	kept dropReason = iota
	dropStopWord
	dropUserStopWord
	dropNumber
	dropAddress
	dropTooShort
	dropTooLong
	dropRare
	dropCommon
	dropUnknown
	dropInPhrase
	notAWord // punctuation, which is not counted
)

var dropNames = [notAWord]struct{ reason, description string }{
	dropStopWord:     {"stop_word", "stop words"},
	dropUserStopWord: {"user_stop_word", "words on your stop list"},
	dropNumber:       {"number", "numbers"},
	dropAddress:      {"address", "URLs and e-mail addresses"},
	dropTooShort:     {"too_short", "single letters"},
	dropTooLong:      {"too_long", fmt.Sprintf("words of more than %d characters", maxWordLength)},
	dropRare:         {"rare", "words in too few documents"},
	dropCommon:       {"common", "words in too many documents"},
	dropUnknown:      {"unknown", "words outside the vocabulary"},
	dropInPhrase:     {"in_phrase", "words joined to the one before"},
}

const (
	examplesPerDrop      = 8
	undeterminedLanguage = "undetermined"
)

// A ledger adds what a builder drops to a Summary.
type ledger struct {
	Summary
	drops [notAWord]struct {
		description string
		tokens      int
		words       map[string]int
	}
}

func (l *ledger) drop(reason dropReason, word string, count int) {
	if reason == notAWord || count == 0 {
		return
	}
	d := &l.drops[reason]
	d.tokens += count
	if word != "" && reason != dropTooLong {
		if d.words == nil {
			d.words = map[string]int{}
		}
		d.words[word] += count
	}
}

func (l *ledger) describe(reason dropReason, description string) {
	l.drops[reason].description = description
}

func (l *ledger) note(text string) {
	if !slices.Contains(l.Notes, text) {
		l.Notes = append(l.Notes, text)
	}
}

func (l *ledger) recordLanguages(r *rules, workers []*worker, documents int) {
	count := func(name string, documents int) {
		if documents > 0 {
			if l.Languages == nil {
				l.Languages = map[string]int{}
			}
			l.Languages[name] += documents
		}
	}
	undetermined, sawPairs := 0, false
	for _, w := range workers {
		undetermined, sawPairs = undetermined+w.undetermined, sawPairs || w.sawPairs
		for i, language := range r.languages {
			count(language.name, w.byLanguage[i])
		}
	}
	count(undeterminedLanguage, undetermined)
	if sawPairs {
		l.note("Text in a script without spaces, such as Chinese, Japanese or Thai, was cut into overlapping character pairs. " +
			"Topics are better if a word segmenter splits it first and it is read as pretokenized.")
	} else if r.dropStopWords && 5*undetermined > documents {
		l.note(fmt.Sprintf("Many documents have hardly any stop words of a known language, and were treated as %s. "+
			"If they are in another language, give a stop list for it; if their words are already chosen, read them as pretokenized.", r.Fallback))
	}
	for _, language := range r.languages {
		if r.Stem && language.stem == nil && l.Languages[language.name] > 0 {
			l.note(fmt.Sprintf("There is no stemmer for %s, so its words are kept whole.", language.name))
		}
	}
}

// close returns the Summary, with the drops in a fixed order.
func (l *ledger) close() Summary {
	s := Summary{
		DocumentsRead: l.DocumentsRead, UnknownTokens: l.UnknownTokens + l.drops[dropUnknown].tokens,
		Phrases: l.Phrases, Languages: l.Languages, Notes: l.Notes,
	}
	for reason, d := range l.drops {
		name := dropNames[reason]
		drop := Drop{Reason: name.reason, Description: name.description, Examples: commonest(d.words)}
		if i := slices.IndexFunc(l.Dropped, func(old Drop) bool { return old.Reason == name.reason }); i >= 0 {
			drop.Tokens, drop.Examples = l.Dropped[i].Tokens, l.Dropped[i].Examples
		} else if d.description != "" {
			drop.Description = d.description
		}
		if drop.Tokens += d.tokens; drop.Tokens > 0 {
			s.Dropped = append(s.Dropped, drop)
		}
	}
	return s
}

func commonest(counts map[string]int) []string {
	var top []spelling
	for word, count := range counts {
		s := spelling{word, count}
		if at, _ := slices.BinarySearchFunc(top, s, compareSpellings); at < examplesPerDrop {
			top = slices.Insert(top[:min(len(top), examplesPerDrop-1)], at, s)
		}
	}
	var words []string
	for _, s := range top {
		words = append(words, strings.ToValidUTF8(s.display, "\ufffd")) // as JSON would have it
	}
	return words
}
