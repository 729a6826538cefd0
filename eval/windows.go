package eval

import (
	"context"
	"math/bits"
	"slices"

	"github.com/tempera-lda/tempera/corpus"
)

// A slot is a place in a topic's list of top words.
type slot struct{ topic, rank int }

// windowCounts tells in how many windows of a corpus each top word occurs, and
// each pair of top words of one topic.
type windowCounts struct {
	words   int     // top words a topic
	windows int64   // all windows
	pairs   []int64 // by topic, rank and rank; a pair's count is the sum of its two cells
}

func (c *windowCounts) cell(topic, i, j int) *int64 { return &c.pairs[(topic*c.words+i)*c.words+j] }

// share is the share of windows that hold both words; i may equal j.
func (c *windowCounts) share(topic, i, j int) float64 {
	count := *c.cell(topic, i, j)
	if i != j {
		count += *c.cell(topic, j, i)
	}
	return float64(count) / float64(c.windows)
}

// A window slides over documents. Rather than count every pair at every
// position, it notes when each word came in, and settles when the word goes.
type window struct {
	windowCounts
	slots   [][]slot // by word
	present []uint64 // by topic, a bit a rank
	since   []int    // by topic and rank
}

func countWindows(ctx context.Context, c *corpus.Corpus, slots [][]slot, topics, width int, o Options) (*windowCounts, error) {
	workers := make([]*window, o.Threads)
	for i := range workers {
		workers[i] = &window{
			windowCounts: windowCounts{words: o.Words, pairs: make([]int64, topics*o.Words*o.Words)},
			slots:        slots,
			present:      make([]uint64, topics),
			since:        make([]int, topics*o.Words),
		}
	}
	err := inParallel(ctx, o.Threads, c.NumDocuments(), func(worker, d int) { workers[worker].slide(c.Tokens(d), width) })
	total := &workers[0].windowCounts
	for _, other := range workers[1:] {
		total.windows += other.windows
		for i, count := range other.pairs {
			total.pairs[i] += count
		}
	}
	return total, err
}

// slide counts as gensim does, since its figures are the ones that people
// compare with: a word is gone when a copy of it leaves the window, even if a
// later copy is still inside.
func (w *window) slide(tokens []uint32, width int) {
	if width == WholeDocument || width > len(tokens) {
		width = len(tokens)
	}
	for _, word := range tokens[:width] {
		w.enter(word, 0)
	}
	positions := len(tokens) - width + 1
	for at := 1; at < positions; at++ {
		w.leave(tokens[at-1], at)
		w.enter(tokens[at+width-1], at)
	}
	for _, word := range tokens[positions-1:] {
		w.leave(word, positions)
	}
	w.windows += int64(positions)
}

func (w *window) enter(word uint32, at int) {
	for _, s := range w.slots[word] {
		if w.present[s.topic]&(1<<s.rank) != 0 {
			return
		}
		w.present[s.topic] |= 1 << s.rank
		w.since[s.topic*w.words+s.rank] = at
	}
}

func (w *window) leave(word uint32, at int) {
	for _, s := range w.slots[word] {
		present := w.present[s.topic]
		if present&(1<<s.rank) == 0 {
			return
		}
		w.present[s.topic] &^= 1 << s.rank
		since := w.since[s.topic*w.words:]
		for ; present != 0; present &= present - 1 {
			other := bits.TrailingZeros64(present)
			*w.cell(s.topic, s.rank, other) += int64(at - max(since[s.rank], since[other]))
		}
	}
}

// isBagOfWords reports whether the corpus has lost its word order: the copies
// of a word always stand together, as they do when counts are expanded.
func isBagOfWords(c *corpus.Corpus) bool {
	lastDocument := make([]int, c.NumWords())
	repeats, sorted := false, true
	for d := range c.NumDocuments() {
		tokens := c.Tokens(d)
		for i, word := range tokens {
			if lastDocument[word] == d+1 {
				if tokens[i-1] != word {
					return false
				}
				repeats = true
			}
			lastDocument[word] = d + 1
		}
		sorted = sorted && slices.IsSorted(tokens)
	}
	return repeats || sorted
}
