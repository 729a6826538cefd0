package export

import (
	"bufio"
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/tempera-lda/tempera/model"
)

// A writer writes one model in one format. Its methods report no errors: the
// first one, or a cancellation, ends their loops and comes out of [Write].
type writer struct {
	ctx   context.Context
	out   *bufio.Writer
	model *model.Model
	top   int
	err   error
	line  []byte
}

// upTo counts from 0 to n-1 for as long as writing can go on.
func (w *writer) upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if w.err == nil {
				w.err = w.ctx.Err()
			}
			if w.err != nil || !yield(i) {
				return
			}
		}
	}
}

func (w *writer) topics() iter.Seq[int]    { return w.upTo(w.model.NumTopics()) }
func (w *writer) documents() iter.Seq[int] { return w.upTo(w.model.Corpus().NumDocuments()) }

// write sends line on, and keeps its memory for the next one.
func (w *writer) write(line []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(line)
	}
	w.line = line[:0]
}

func (w *writer) writeString(s string) { w.write(append(w.line, s...)) }

// ranked returns the indices of the top largest shares, largest first; of all of
// them if top is 0.
func ranked(shares []float64, top int) []int {
	// Most shares are the smallest, which the prior alone gives, and need no sorting.
	least := slices.Min(shares)
	var order, rest []int
	for i, share := range shares {
		if share > least {
			order = append(order, i)
		} else if top == 0 || len(rest) < top {
			rest = append(rest, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(shares[b], shares[a]), a-b) })
	order = append(order, rest...)
	if top > 0 && top < len(order) {
		return order[:top]
	}
	return order
}

// wordFrequencies returns how often each word occurs in the corpus.
func (w *writer) wordFrequencies() []int {
	c := w.model.Corpus()
	frequencies := make([]int, c.NumWords())
	for d := range w.documents() {
		for _, word := range c.Tokens(d) {
			frequencies[word]++
		}
	}
	return frequencies
}
