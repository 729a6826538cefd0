package corpus

import "math/bits"

// maxLanguages is the width of a languageSet.
const maxLanguages = 32

// A languageSet has bit i set for rules.languages[i].
type languageSet uint32

// evidence counts, for each language, the words of a text that are its stop words.
type evidence struct {
	words int
	hits  [maxLanguages]int
}

func (l *lexicon) weigh(forms []uint32) (e evidence) {
	for _, form := range forms {
		if form != breakForm {
			e.words++
		}
		for set := l.suggests[form]; set != 0; set &= set - 1 {
			e.hits[bits.TrailingZeros32(uint32(set))%maxLanguages]++
		}
	}
	return e
}

func (e *evidence) add(other *evidence) {
	e.words += other.words
	for i, hits := range other.hits {
		e.hits[i] += hits
	}
}

func (e *evidence) leader() int {
	best := 0
	for i, hits := range e.hits {
		if hits > e.hits[best] {
			best = i
		}
	}
	return best
}

// supports reports whether a language's stop words are too many to be chance. In prose
// they are a quarter to a half of the words.
func (e *evidence) supports(language int) bool {
	return e.hits[language] > 0 && 12*e.hits[language] >= e.words
}

// corpusLanguage returns the language of a whole corpus, or else the first.
func (e *evidence) corpusLanguage() int {
	if best := e.leader(); e.supports(best) {
		return best
	}
	return 0
}

// documentLanguage keeps to the corpus's language unless another is clearly ahead, so
// that a title, or a foreign name or two, does not change how a text is treated.
func (e *evidence) documentLanguage(ofCorpus int) int {
	best := e.leader()
	if lead := e.hits[best] - e.hits[ofCorpus]; lead >= 2 && 10*lead >= e.hits[best] && e.supports(best) {
		return best
	}
	return ofCorpus
}
