package corpus

import (
	"context"
	"strconv"
)

// Load reads files and folders, as [Read] does, and builds a corpus of them.
func Load(ctx context.Context, options Options, paths ...string) (*Corpus, error) {
	options.Read.bagsOnly = true
	return Build(ctx, options, Read(ctx, options.Read, paths...))
}

// FromTexts builds a corpus with a document for each text, numbered from 1.
func FromTexts(ctx context.Context, options Options, texts ...string) (*Corpus, error) {
	return Build(ctx, options, func(yield func(Document, error) bool) {
		for i, text := range texts {
			if !yield(Document{ID: strconv.Itoa(i + 1), Text: text}, nil) {
				return
			}
		}
	})
}
