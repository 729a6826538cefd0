// Package export has a writer for each file that other tools read. The public
// package of the same name lists them; docs/export.md describes them.
package export

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"iter"
	"slices"

	"github.com/tempera-lda/tempera/model"
)

// A Writer writes one model in one format. Its methods report no errors: the
// first one, or a cancellation, ends their loops and comes out of [Run].
type Writer struct {
	ctx   context.Context
	out   *bufio.Writer
	model *model.Model
	top   int
	err   error
	line  []byte
}

// Run calls format with a Writer to w. top, unless it is 0, limits the words of
// a topic or the topics of a document in formats that rank them.
func Run(ctx context.Context, w io.Writer, m *model.Model, top int, format func(*Writer)) error {
	writer := &Writer{ctx: ctx, out: bufio.NewWriterSize(w, 1<<16), model: m, top: top, err: ctx.Err()}
	format(writer)
	if writer.err != nil {
		return writer.err
	}
	return writer.out.Flush()
}

// upTo counts from 0 to n-1 for as long as writing can go on.
func (w *Writer) upTo(n int) iter.Seq[int] {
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

func (w *Writer) topics() iter.Seq[int]    { return w.upTo(w.model.NumTopics()) }
func (w *Writer) documents() iter.Seq[int] { return w.upTo(w.model.Corpus().NumDocuments()) }

// write sends line on, and keeps its memory for the next one.
func (w *Writer) write(line []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(line)
	}
	w.line = line[:0]
}

func (w *Writer) writeString(s string) { w.write(append(w.line, s...)) }

// Ranked returns the indices of the top largest shares, largest first; of all of
// them if top is 0.
func Ranked(shares []float64, top int) []int {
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
func (w *Writer) wordFrequencies() []int {
	c := w.model.Corpus()
	frequencies := make([]int, c.NumWords())
	for d := range w.documents() {
		for _, word := range c.Tokens(d) {
			frequencies[word]++
		}
	}
	return frequencies
}
