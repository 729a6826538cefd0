package corpus

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
)

const (
	phraseJoint = "_"
	// Each round joins neighbours, so two rounds give phrases of up to four words.
	phraseRounds = 2
	// The least normalized pointwise mutual information of a phrase's halves: 0 if they
	// meet by chance, and 1 if they are never apart.
	minPhraseScore = 0.5
)

// A phraseSet holds the pairs of keys that one round joins.
type phraseSet map[[2]string]bool

func (s phraseSet) sorted() [][2]string {
	return slices.SortedFunc(maps.Keys(s), func(a, b [2]string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	})
}

// eachNeighbours calls visit with the places of each two kept words that have nothing
// between them. If visit returns true they are used up, and the second starts no pair.
func (l *lexicon) eachNeighbours(tokens []uint32, visit func(i, j int) bool) {
	previous := -1
	for j, token := range tokens {
		switch {
		case token == joinedEntry:
		case l.entries[token].drop != kept, previous >= 0 && visit(previous, j):
			previous = -1
		default:
			previous = j
		}
	}
}

// joinPhrases puts each phrase in the place of its first word, from left to right.
func (l *lexicon) joinPhrases(tokens []uint32, phrases phraseSet) {
	l.eachNeighbours(tokens, func(i, j int) bool {
		first, second := &l.entries[tokens[i]], &l.entries[tokens[j]]
		if !phrases[[2]string{first.key, second.key}] {
			return false
		}
		pair := [2]uint32{tokens[i], tokens[j]}
		if l.phraseOf[pair] == 0 {
			l.phraseOf[pair] = l.addEntry(entry{
				key:     first.key + phraseJoint + second.key,
				display: first.display + phraseJoint + second.display,
				phrase:  true,
			})
		}
		tokens[i], tokens[j] = l.phraseOf[pair], joinedEntry
		return true
	})
}

// findPhrases returns the neighbours that are frequent, meet far more often than chance
// would have it, and are in enough documents to outlast pruning.
func (b *builder) findPhrases(ctx context.Context) (phraseSet, error) {
	terms := b.gatherTerms()
	total := 0
	for _, t := range terms {
		total += t.count
	}
	minCount := max(5, total/200_000)
	if total < 5000 {
		minCount = 3
	}
	counts := map[[2]uint32]frequency{}
	err := b.eachDocument(ctx, func(w *worker, d int, tokens []uint32) {
		w.eachNeighbours(tokens, func(i, j int) bool {
			pair := [2]uint32{w.termOf[tokens[i]], w.termOf[tokens[j]]}
			if pair[0] != pair[1] && terms[pair[0]].count >= minCount && terms[pair[1]].count >= minCount {
				f := counts[pair]
				f.meet(d)
				counts[pair] = f
			}
			return false
		})
	})
	phrases := phraseSet{}
	minDF := b.minDocuments()
	for pair, f := range counts {
		first, second := &terms[pair[0]], &terms[pair[1]]
		share := func(count int) float64 { return float64(count) / float64(total) }
		score := math.Log(share(f.tokens)/(share(first.count)*share(second.count))) / -math.Log(share(f.tokens))
		if f.tokens >= minCount && f.documents >= minDF && score >= minPhraseScore {
			for _, a := range first.keys {
				for _, b := range second.keys {
					phrases[[2]string{a, b}] = true
				}
			}
		}
	}
	return phrases, err
}
