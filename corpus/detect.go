package corpus

import (
	"math"
	"math/bits"
	"slices"
	"strings"
)

// maxLanguages is the width of a languageSet.
const maxLanguages = 16

// A languageSet has bit i set for rules.languages[i].
type languageSet uint16

// evidence counts, for each language, the words of a text that are its stop words.
type evidence struct {
	words int
	hits  [maxLanguages]int
}

// byteLanes[b] has in each of its bytes the matching bit of b, so that one addition counts
// for eight languages.
var byteLanes = func() (lanes [256]uint64) {
	for b := range lanes {
		for bit := range 8 {
			lanes[b] |= uint64(b>>bit&1) << (8 * bit)
		}
	}
	return lanes
}()

func (l *lexicon) weigh(forms []uint32) evidence {
	e := evidence{words: len(forms)}
	for part := range slices.Chunk(forms, math.MaxUint8) {
		var low, high uint64
		for _, form := range part {
			set := l.suggests[form]
			low, high = low+byteLanes[uint8(set)], high+byteLanes[set>>8]
		}
		for i := range 8 {
			e.hits[i] += int(uint8(low >> (8 * i)))
			e.hits[8+i] += int(uint8(high >> (8 * i)))
		}
	}
	if l.wantBreaks {
		for _, form := range forms {
			if form == breakForm {
				e.words--
			}
		}
	}
	l.discountRepeats(forms, &e)
	return e
}

// discountRepeats counts as one hit what is a single word over and over. A text about
// a "pit" or a "bag" is not thereby in the language where that is a stop word.
func (l *lexicon) discountRepeats(forms []uint32, e *evidence) {
	for language, hits := range e.hits {
		if hits > 1 && e.supports(language) && !l.hasTwoStopWords(forms, language) {
			e.hits[language] = 1
		}
	}
}

func (l *lexicon) hasTwoStopWords(forms []uint32, language int) bool {
	first := ""
	for _, form := range forms {
		switch {
		case l.suggests[form]>>language&1 == 0:
		case first == "":
			first = l.written[form]
		case !strings.EqualFold(first, l.written[form]):
			return true
		}
	}
	return false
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

// clearLanguage returns a language that is well ahead of every other, if there is one.
func (e *evidence) clearLanguage() (language int, ok bool) {
	best := e.leader()
	for i, hits := range e.hits {
		if i != best && hits+2 > e.hits[best] {
			return 0, false
		}
	}
	return best, e.supports(best)
}

// documentLanguage keeps to the corpus's main language unless another is clearly ahead, so
// that a title, or a foreign name or two, does not change how a text is treated. The
// corpus's other languages need less evidence, which is all that short texts have.
func (e *evidence) documentLanguage(r *rules) int {
	language := r.fallback
	for set := r.others; set != 0; set &= set - 1 {
		other := bits.TrailingZeros16(uint16(set))
		if e.hits[other] > e.hits[language] && e.supports(other) {
			language = other
		}
	}
	best := e.leader()
	if lead := e.hits[best] - e.hits[language]; lead >= 2 && 10*lead >= e.hits[best] && e.supports(best) {
		return best
	}
	return language
}

// A passage is in another language if it has this many of its stop words, with no gap
// longer than this between them, and no stop word that the other language lacks.
const (
	passageStopWords = 3
	passageGap       = 12
)

// foreignPassage finds the first passage that is not in the given language: a quotation,
// say, or a licence. If there is none, it returns an empty one at the end.
func (l *lexicon) foreignPassage(forms []uint32, language int) (start, end, other int) {
	own := languageSet(1) << language
	for start = 0; start < len(forms) && len(l.rules.languages) > 1; start++ {
		candidates := l.suggests[forms[start]]
		if candidates&(candidates>>language&1-1) == 0 { // none, or its own among them
			continue
		}
		hits, last := 1, start
		for i := start + 1; i < len(forms) && i-last <= passageGap; i++ {
			set := l.suggests[forms[i]]
			if set == 0 {
				continue
			}
			if set&candidates == 0 {
				break
			}
			if candidates, last = candidates&set, i; set&own == 0 {
				hits++
			}
		}
		if known := candidates & (l.rules.others | 1<<l.rules.fallback); known != 0 {
			candidates = known
		}
		other = bits.TrailingZeros16(uint16(candidates))
		if hits >= passageStopWords && l.hasTwoStopWords(forms[start:last+1], other) {
			return start, last + 1, other
		}
		start = last
	}
	return len(forms), len(forms), language
}

// settleLanguages records the main language of a corpus, and the others that have a
// twentieth of the documents whose language is clear, and a hundredth of all.
func (r *rules) settleLanguages(all *evidence, clearly [maxLanguages]int, documents int) {
	r.fallback = all.corpusLanguage()
	r.Fallback = r.languages[r.fallback].name
	total := 0
	for _, count := range clearly {
		total += count
	}
	for i, l := range r.languages {
		if i != r.fallback && clearly[i] > 0 && 20*clearly[i] >= total && 100*clearly[i] >= documents {
			r.Others, r.others = append(r.Others, l.name), r.others|1<<i
		}
	}
}
