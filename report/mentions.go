package report

import (
	"context"
	"encoding/json"

	"github.com/tempera-lda/tempera/corpus"
)

const documentsOfWord = 5

// listMentions returns, for as many of the words as fit the budget, the listed
// documents that use the word most often. An excerpt is only an opening, so a
// search of the page could not find them. A row is an index into listed and a
// count, for each such document.
func listMentions(ctx context.Context, c *corpus.Corpus, listed, words []int, budget int) ([]json.RawMessage, error) {
	best, counts := make([]ranking, c.NumWords()), make([]int, c.NumWords())
	for _, word := range words {
		best[word].size = documentsOfWord
	}
	for at, d := range listed {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, word := range c.Tokens(d) {
			counts[word]++
		}
		for _, word := range c.Tokens(d) {
			if counts[word] > 0 && best[word].size > 0 {
				best[word].offer(at, float64(counts[word]))
			}
			counts[word] = 0
		}
	}
	var rows []json.RawMessage
	for _, word := range words {
		mentions := []any{}
		for _, entry := range best[word].items {
			mentions = append(mentions, entry.item, entry.score)
		}
		encoded := row(mentions...)
		if budget -= len(encoded) + 1; budget < 0 {
			break
		}
		rows = append(rows, encoded)
	}
	return rows, nil
}
