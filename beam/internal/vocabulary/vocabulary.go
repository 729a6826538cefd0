// Package vocabulary chooses one vocabulary for files that no machine reads
// all of, by the rules of package corpus.
package vocabulary

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/tempera-lda/tempera/beam/internal/job"
	"github.com/tempera-lda/tempera/beam/internal/source"
	"github.com/tempera-lda/tempera/beam/internal/store"
	"github.com/tempera-lda/tempera/corpus"
)

// Check reports an option that needs the whole corpus in one place.
func Check(options corpus.Options) error {
	switch language := strings.ToLower(options.Language); {
	case options.Phrases:
		return errors.New("--phrases cannot be found shard by shard; join them beforehand, and use --pretokenized")
	case options.Stem && (language == "" || language == "auto" || strings.Contains(language, ",")):
		return errors.New("--stem needs one --language here, so that all shards stem alike")
	}
	return nil
}

// Build reads the groups of files that [source.Stage] put in work. It returns
// a corpus without documents, whose pipeline has the vocabulary, and the size
// of each group.
func Build(ctx context.Context, runner job.Runner, work store.Folder, groups int, options corpus.Options) (*corpus.Corpus, []Size, error) {
	words, err := choose(ctx, runner, work, groups, options)
	if err != nil {
		return nil, nil, err
	}
	sizes := make([]Size, groups)
	for group := range sizes {
		if sizes[group], err = store.Load[Size](ctx, work, sizeFile(group)); err != nil {
			return nil, nil, err
		}
	}
	// The pipeline takes from some text the language of documents too short to tell.
	first := slices.IndexFunc(sizes, func(size Size) bool { return size.Tokens > 0 })
	options.Vocabulary, options.MinDF, options.MaxDF = words, 1, 1
	next, stop := iter.Pull2(pieces(ctx, options, source.Documents(ctx, work, first)))
	defer stop()
	sample, err, _ := next()
	if err != nil {
		return nil, nil, err
	}
	return sample.Subset(nil), sizes, nil
}

// choose returns the words to keep, commonest first.
func choose(ctx context.Context, runner job.Runner, work store.Folder, groups int, options corpus.Options) (words []string, err error) {
	if options.Stem && len(options.Vocabulary) == 0 {
		// Left alone, each shard would show a stem as its own commonest form. Given
		// all forms in order, each shows it as the first.
		forms := options
		forms.Stem, forms.MinDF, forms.MaxDF = false, 1, 1
		if options.Vocabulary, err = choose(ctx, runner, work, groups, forms); err != nil {
			return nil, err
		}
	}
	all, err := takeCensus(ctx, runner, work, groups, options)
	// As on one machine, a limit that nobody asked for must not gut the corpus.
	switch {
	case err != nil:
		return nil, err
	case options.MinDF == 0 && 2*all.Rare > all.Text.Tokens:
		options.MinDF = 1
		return choose(ctx, runner, work, groups, options)
	case options.MaxDF == 0 && 2*all.Common > all.Text.Tokens:
		options.MaxDF = 1
		return choose(ctx, runner, work, groups, options)
	case len(all.Words) == 0:
		return nil, errors.New("no words are left to train on; 'tempera corpus' on one of the files shows what is dropped and why")
	}
	return slices.SortedFunc(maps.Keys(all.Words), func(a, b string) int {
		return cmp.Or(all.Words[b].Tokens-all.Words[a].Tokens, strings.Compare(a, b))
	}), nil
}

// pieceBytes is about the most text that is counted at a time.
const pieceBytes = 32 << 20

// pieces builds a corpus of each stretch of the documents, and at least one.
func pieces(ctx context.Context, options corpus.Options, docs iter.Seq2[corpus.Document, error]) iter.Seq2[*corpus.Corpus, error] {
	return func(yield func(*corpus.Corpus, error) bool) {
		next, stop := iter.Pull2(docs)
		defer stop()
		doc, readErr, more := next()
		for {
			piece, err := corpus.Build(ctx, options, func(yield func(corpus.Document, error) bool) {
				for size := 0; more && size < pieceBytes && yield(doc, readErr); doc, readErr, more = next() {
					const documentBytes, tokenBytes = 64, 8
					size += documentBytes + len(doc.Text) + tokenBytes*len(doc.Tokens)
				}
			})
			if !yield(piece, err) || err != nil || !more {
				return
			}
		}
	}
}
