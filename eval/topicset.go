package eval

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/model"
)

// A topicSet holds word distributions without a table of topics by words.
// Topic k is baseWeight[k]·base plus the sparse own[k].
type topicSet struct {
	base       []float64 // by word
	baseWeight []float64 // by topic
	own        [][]entry // by topic; an entry's index is a word
}

type entry struct {
	index int
	value float64
}

func topicsOf(m *model.Model) *topicSet {
	words, counts := m.Corpus().NumWords(), m.WordCounts()
	set := &topicSet{base: slices.Repeat([]float64{m.Beta()}, words), baseWeight: inverseTotals(m), own: make([][]entry, m.NumTopics())}
	for word := range words {
		for i := counts.Start[word]; i < counts.Start[word+1]; i++ {
			k := counts.Topic[i]
			set.own[k] = append(set.own[k], entry{word, float64(counts.Count[i]) * set.baseWeight[k]})
		}
	}
	return set
}

// inverseTotals returns for each topic the factor that turns count + β into a
// word's share.
func inverseTotals(m *model.Model) []float64 {
	counts := m.WordCounts()
	totals := make([]float64, m.NumTopics())
	for i, k := range counts.Topic {
		totals[k] += float64(counts.Count[i])
	}
	for k, total := range totals {
		totals[k] = 1 / (total + float64(m.Corpus().NumWords())*m.Beta())
	}
	return totals
}

func (s *topicSet) norms() []float64 {
	baseSquared := floats.Dot(s.base, s.base)
	norms := make([]float64, len(s.own))
	for k, weight := range s.baseWeight {
		sum := weight * weight * baseSquared
		for _, e := range s.own[k] {
			sum += e.value * (e.value + 2*weight*s.base[e.index])
		}
		norms[k] = math.Sqrt(sum)
	}
	return norms
}

// cosines compares the topics of a with those of b, a row at a time.
type cosines struct {
	a, b           *topicSet
	inB            []int
	normsA, normsB []float64
	byWord         [][]entry // b's own entries by word; an index is a topic
	withBase       []float64 // the product of a's base with each topic of b
}

func newCosines(a, b *topicSet, inB []int) *cosines {
	c := &cosines{a: a, b: b, inB: inB, normsA: a.norms(), normsB: b.norms(),
		byWord: make([][]entry, len(b.base)), withBase: make([]float64, len(b.own))}
	for k, own := range b.own {
		for _, e := range own {
			c.byWord[e.index] = append(c.byWord[e.index], entry{k, e.value})
		}
	}
	base := make([]entry, len(a.base))
	for word, value := range a.base {
		base[word] = entry{word, value}
	}
	c.addProducts(base, c.withBase)
	return c
}

// addProducts adds to sums the product of a vector over a's words with each
// topic of b.
func (c *cosines) addProducts(vector []entry, sums []float64) {
	onBase := 0.0
	for _, e := range vector {
		if word := c.inB[e.index]; word >= 0 {
			onBase += e.value * c.b.base[word]
			for _, topic := range c.byWord[word] {
				sums[topic.index] += e.value * topic.value
			}
		}
	}
	floats.AddScaled(sums, onBase, c.b.baseWeight)
}

// row sets out to the cosines of a's topic k with the topics of b.
func (c *cosines) row(k int, out []float64) {
	floats.ScaleTo(out, c.a.baseWeight[k], c.withBase)
	c.addProducts(c.a.own[k], out)
	for other, norm := range c.normsB {
		out[other] = min(1, out[other]/(c.normsA[k]*norm))
	}
}

// alignWords returns for each word of from its id in to, or -1. No two words
// get the same id.
func alignWords(from, to *corpus.Corpus) []int {
	words, others := from.Vocabulary(), to.Vocabulary()
	ids := make([]int, len(words))
	if slices.Equal(words, others) {
		for i := range ids {
			ids[i] = i
		}
		return ids
	}
	byText := make(map[string]int, len(others))
	for id, text := range others {
		byText[text] = id
	}
	taken := make([]bool, len(others))
	for i, text := range words {
		ids[i] = -1
		if id, ok := byText[text]; ok && !taken[id] {
			ids[i], taken[id] = id, true
		}
	}
	// Two corpora may show one stem by different words.
	for i, text := range words {
		if ids[i] >= 0 {
			continue
		}
		if id, ok := to.Pipeline().Lookup(text); ok && !taken[id] {
			ids[i], taken[id] = int(id), true
		}
	}
	return ids
}

// appendKnown appends the tokens that have an id in ids, translated.
func appendKnown(known, tokens []uint32, ids []int) []uint32 {
	for _, word := range tokens {
		if id := ids[word]; id >= 0 {
			known = append(known, uint32(id))
		}
	}
	return known
}
