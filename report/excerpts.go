package report

import (
	"cmp"
	"maps"
	"slices"
	"unicode/utf16"
)

const (
	// An excerpt is an opening, which shows little of a document of more tokens.
	keywordsFrom, passageFrom = 80, 300

	keywordsShown = 8
	passageLength = 24 // tokens
)

// marks gives each word of text to the topic of the mix that most likely made
// it. A mark is three numbers: the distance from the last mark and the length,
// in UTF-16 units as scripts count, and the topic's place in the mix.
func (w *documentWriter) marks(text string, mix []scored) []int {
	counts := w.m.WordCounts()
	units := func(s string) int { return len(utf16.Encode([]rune(s))) }
	marks, end := []int{}, 0
	for _, span := range w.m.Corpus().Pipeline().Spans(text) {
		topics, values := counts.Row(int(span.Word))
		best, bestWeight := -1, 0.0
		for place, entry := range mix {
			if i, ok := slices.BinarySearch(topics, uint16(entry.item)); ok && values[i] >= 0.5 {
				if weight := entry.score * float64(values[i]) / max(w.sizes[entry.item], 1e-12); weight > bestWeight {
					best, bestWeight = place, weight
				}
			}
		}
		if best >= 0 && span.Start >= end {
			marks = append(marks, units(text[end:span.Start]), units(text[span.Start:span.End]), best)
			end = span.End
		}
	}
	return marks
}

// evidence is what a long document has of a topic beyond its excerpt.
type evidence struct {
	Keywords []string `json:"keywords,omitempty"`
	// Passage is the run of tokens with most of the topic, and Marked has the
	// places in it of the topic's own.
	Passage []string `json:"passage,omitempty"`
	Marked  []int    `json:"marked,omitempty"`
}

func (w *documentWriter) evidence(d, k int) evidence {
	var e evidence
	c := w.m.Corpus()
	tokens, topics := c.Tokens(d), w.m.Assignments(d)
	if !w.page.Excerpts || len(tokens) < keywordsFrom {
		return e
	}
	counts, ordered := map[uint32]int{}, false
	for i, word := range tokens {
		if int(topics[i]) == k {
			// In a bag of words, which has no passages, all copies stand together.
			ordered = ordered || counts[word] > 0 && tokens[i-1] != word
			counts[word]++
		}
	}
	ids := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for _, word := range ids[:min(len(ids), keywordsShown)] {
		e.Keywords = append(e.Keywords, clip(c.Vocabulary()[word], longestWord))
	}
	if len(tokens) < passageFrom || !ordered {
		return e
	}
	start := w.densest(tokens, topics, k)
	for i, word := range tokens[start : start+passageLength] {
		e.Passage = append(e.Passage, clip(c.Vocabulary()[word], longestWord))
		if int(topics[start+i]) == k {
			e.Marked = append(e.Marked, i)
		}
	}
	return e
}

// densest returns the start of the passage with most tokens of topic k. Of a
// document that is nearly all k, a passage with its top words says most, so
// those count double.
func (w *documentWriter) densest(tokens []uint32, topics []uint16, k int) (start int) {
	top := w.page.Topics[w.place[k]].topWords
	weight := func(i int) int {
		switch {
		case i < 0 || int(topics[i]) != k:
			return 0
		case slices.Contains(top, tokens[i]):
			return 2
		}
		return 1
	}
	sum, best := 0, 0
	for i := range tokens {
		if sum += weight(i) - weight(i-passageLength); sum > best {
			best, start = sum, max(0, i+1-passageLength)
		}
	}
	return start
}
