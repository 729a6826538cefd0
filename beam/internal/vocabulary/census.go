package vocabulary

import (
	"context"
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/tempera-lda/tempera/beam/internal/job"
	"github.com/tempera-lda/tempera/beam/internal/source"
	"github.com/tempera-lda/tempera/beam/internal/store"
	"github.com/tempera-lda/tempera/corpus"
)

func init() {
	job.RegisterGob[census]()
	beam.RegisterDoFn(&countFn{})
	beam.RegisterFunction(addCensuses)
	beam.RegisterDoFn(&pruneFn{})
}

// Words are dealt into buckets, so that no worker needs all that occur: most
// of a large corpus's words are too rare to be kept.
const buckets = 32

const optionsFile, bucketPrefix = "census-options", "census-bucket-"

func bucketFile(bucket int) string { return fmt.Sprint(bucketPrefix, bucket) }
func sizeFile(group int) string    { return fmt.Sprintf("census-group-%05d", group) }

// A Size is the extent of some text before pruning.
type Size struct{ Documents, Tokens int }

func (s *Size) add(other Size) {
	s.Documents += other.Documents
	s.Tokens += other.Tokens
}

// A census is how often the words of one bucket occur in some text.
type census struct {
	Text         Size // of all that text, whatever the bucket
	Pretokenized bool
	Words        map[string]Size
	Rare, Common int // the tokens that pruning took
}

// addCensuses may change a, as Beam allows.
func addCensuses(a, b census) census {
	if a.Words == nil {
		a.Words = map[string]Size{}
	}
	a.Text.add(b.Text)
	a.Pretokenized = a.Pretokenized || b.Pretokenized
	a.Rare, a.Common = a.Rare+b.Rare, a.Common+b.Common
	for word, size := range b.Words {
		size.add(a.Words[word])
		a.Words[word] = size
	}
	return a
}

// takeCensus returns the words of all groups that outlast pruning.
func takeCensus(ctx context.Context, runner job.Runner, work store.Folder, groups int, options corpus.Options) (all census, err error) {
	if err := work.Save(ctx, optionsFile, options); err != nil {
		return all, err
	}
	// The buckets of an earlier census must not pass for this one's.
	err = work.Remove(ctx, func(name string) bool { return strings.HasPrefix(name, bucketPrefix) })
	if err != nil {
		return all, err
	}
	err = runner.Run(ctx, func(s beam.Scope) {
		s = s.Scope("Vocabulary")
		counted := beam.ParDo(s, &countFn{work}, job.Tasks(s, groups, nil))
		beam.ParDo0(s, &pruneFn{work, options.MinDF, options.MaxDF}, beam.CombinePerKey(s, addCensuses, counted))
	})
	for bucket := 0; bucket < buckets && err == nil; bucket++ {
		var pruned census
		pruned, err = store.Load[census](ctx, work, bucketFile(bucket))
		all = addCensuses(all, pruned)
		all.Text = pruned.Text
	}
	return all, err
}

// countFn reads a group of files, and emits a census for each bucket.
type countFn struct{ Work store.Folder }

func (f *countFn) ProcessElement(ctx context.Context, group int, emit func(int, census)) error {
	return job.OnCore(ctx, func() error {
		options, err := store.Load[corpus.Options](ctx, f.Work, optionsFile)
		if err != nil {
			return err
		}
		options.MinDF, options.MaxDF, options.NoExcerpts, options.Threads = 1, 1, true, 1
		var whole Size
		for piece, err := range pieces(ctx, options, source.Documents(ctx, f.Work, group)) {
			if err != nil {
				return err
			}
			whole.add(Size{piece.NumDocuments(), piece.NumTokens()})
			for bucket, counted := range count(piece) {
				emit(bucket, counted)
			}
		}
		return f.Work.Save(ctx, sizeFile(group), whole)
	})
}

func count(c *corpus.Corpus) (byBucket [buckets]census) {
	sizes, lastSeen := make([]Size, c.NumWords()), make([]int, c.NumWords())
	for d := range c.NumDocuments() {
		for _, word := range c.Tokens(d) {
			sizes[word].Tokens++
			if lastSeen[word] != d+1 {
				lastSeen[word] = d + 1
				sizes[word].Documents++
			}
		}
	}
	pretokenized := c.Pipeline().Options().Pretokenized
	for i := range byBucket {
		byBucket[i] = census{Text: Size{c.NumDocuments(), c.NumTokens()}, Pretokenized: pretokenized, Words: map[string]Size{}}
	}
	for id, word := range c.Vocabulary() {
		if sizes[id].Tokens > 0 {
			byBucket[crc32.ChecksumIEEE([]byte(word))%buckets].Words[word] = sizes[id]
		}
	}
	return byBucket
}

// pruneFn saves a bucket without the words in too few or too many documents.
type pruneFn struct {
	Work  store.Folder
	MinDF int
	MaxDF float64
}

func (f *pruneFn) ProcessElement(ctx context.Context, bucket int, all census) error {
	least, most := limits(f.MinDF, f.MaxDF, all)
	kept := census{Text: all.Text, Words: map[string]Size{}}
	for word, size := range all.Words {
		switch {
		case size.Documents < least:
			kept.Rare += size.Tokens
		case size.Documents > most:
			kept.Common += size.Tokens
		default:
			kept.Words[word] = size
		}
	}
	return job.Fail(f.Work.Save(ctx, bucketFile(bucket), kept))
}
