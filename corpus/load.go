package corpus

import (
	"context"
	"strconv"
)

// Load reads files and folders, as [Read] does, and builds a corpus of them.
func Load(ctx context.Context, options Options, paths ...string) (*Corpus, error) {
	options.Read.forLoad = true
	options.Read.KeepMarkup = options.Read.KeepMarkup || options.Pretokenized
	docs := Read(ctx, options.Read, paths...)
	if options.Read.VocabularyFile != "" && len(options.Vocabulary) == 0 {
		return buildWithVocabularyFile(ctx, options, docs)
	}
	return Build(ctx, options, docs)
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
