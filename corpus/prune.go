package corpus

import (
	"context"
	"fmt"
	"math"
)

// By default a word in nearly every one of many short documents is dropped: it is
// boilerplate, or the word that they were searched by. Long documents share real subjects
// too ("war" is in nearly every State of the Union address), so there none is.
const (
	defaultMaxShare        = 0.9
	manyDocuments          = 50
	longDocumentMeanTokens = 500
)

// minDocuments returns the least number of documents that a word must be in.
func (b *builder) minDocuments() int {
	switch {
	case b.rules.MinDF > 0:
		return b.rules.MinDF
	case !b.rules.filtersByDefault() || b.documents < manyDocuments:
		return 1
	case b.documents < 1000:
		return 2
	case b.documents < 10_000:
		return 3
	}
	return 5
}

// maxDocuments returns the greatest number of documents that a word may be in.
func (b *builder) maxDocuments(tokens int) int {
	documents, share := b.documents, b.rules.MaxDF
	if b.old != nil {
		documents += b.old.NumDocuments()
	}
	switch {
	case share > 1:
		return int(min(share, float64(documents)))
	case share > 0:
	case b.rules.filtersByDefault() && b.documents >= manyDocuments && tokens < longDocumentMeanTokens*b.documents:
		share = defaultMaxShare
	default:
		share = 1
	}
	const rounding = 1 + 1e-12 // 0.29 × 100 is just below 29
	return int(math.Floor(share * float64(documents) * rounding))
}

// prune marks the new terms that are in too few or too many documents.
func (b *builder) prune(ctx context.Context, terms []term) error {
	tokens := 0
	for _, t := range terms {
		tokens += t.count
	}
	least, most := b.minDocuments(), b.maxDocuments(tokens)
	if least <= 1 && most >= b.documents {
		return nil
	}
	frequencies := make([]frequency, len(terms))
	err := b.eachDocument(ctx, func(w *worker, d int, entries []uint32) {
		for _, entry := range entries {
			if t := w.termOf[entry]; t != noID {
				frequencies[t].meet(d)
			}
		}
	})
	lost := func(least, most int) (count int) {
		for i, t := range terms {
			if n := frequencies[i].documents; t.isCandidate() && (n < least || n > most) {
				count += t.count
			}
		}
		return count
	}
	// A default must not gut the corpus.
	for b.rules.MinDF == 0 && least > 1 && 4*lost(least, math.MaxInt) > tokens {
		least--
	}
	if b.rules.MaxDF == 0 && 2*lost(0, most) > tokens {
		most = math.MaxInt
	}
	for i := range terms {
		switch t := &terms[i]; {
		case !t.isCandidate():
		case frequencies[i].documents < least:
			t.drop = dropRare
		case frequencies[i].documents > most:
			t.drop = dropCommon
		}
	}
	b.ledger.describe(dropRare, fmt.Sprintf("words in fewer than %d documents", least))
	b.ledger.describe(dropCommon, fmt.Sprintf("words in more than %d documents", most))
	return err
}

// isCandidate holds for a term that is neither in the vocabulary nor dropped.
func (t *term) isCandidate() bool { return t.id == noID && t.drop == kept }
