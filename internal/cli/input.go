package cli

import (
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/internal/textio"
)

// inputFlags are the flags of every command that takes an INPUT.
type inputFlags struct {
	options   corpus.Options
	stopLists []string
	// notices are those of the last reading.
	notices []corpus.Notice
}

func (f *inputFlags) add(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.StringVar(&o.Read.Format, "format", "", "input `format`: text (a document a file), lines, csv, tsv, jsonl, json, mallet, ldac, uci, html, zip, xlsx or parquet (default: detected)")
	flags.StringVar(&o.Read.Encoding, "encoding", "", "`name` of the encoding of files that are not UTF-8, such as windows-1251 (default: detected)")
	flags.StringVar(&o.Read.TextColumn, "text-column", "", "header or number of the `column` with the text; several may be joined: title,body")
	flags.StringVar(&o.Read.IDColumn, "id-column", "", "header or number of the `column` with the documents' ids")
	flags.StringVar(&o.Read.LabelColumn, "label-column", "", "header or number of the `column` with the documents' labels")
	flags.StringVar(&o.Read.Sheet, "sheet", "", "`name` or number of the sheet of an Excel workbook (default: the one with most text)")
	flags.BoolVar(&o.Read.KeepMarkup, "keep-markup", false, "leave HTML tags in lines and cells")
	flags.StringVar(&o.Read.VocabularyFile, "vocab", "", "`file` with a word a line: the words of LDA-C or UCI input, or the only words to keep from text")
	flags.StringVar(&o.Language, "language", "", "`language` of the stop words and stems, such as en or french,german, or none (default: detected)")
	flags.StringArrayVar(&f.stopLists, "stopwords", nil, "`file` of more words to drop; may be repeated")
	flags.BoolVar(&o.KeepStopWords, "keep-stopwords", false, "keep the language's own stop words")
	flags.BoolVar(&o.KeepNumbers, "keep-numbers", false, "keep tokens such as 1984 and 21st")
	flags.BoolVar(&o.Stem, "stem", false, "join the forms of a word, and show the commonest")
	flags.BoolVar(&o.Phrases, "phrases", false, "make one token of words that often stand together")
	flags.BoolVar(&o.Pretokenized, "pretokenized", false, "split at white space and keep every token as it is")
	flags.IntVar(&o.MinDF, "min-df", 0, "drop words found in fewer than `N` documents; 1 drops none (default: by corpus size)")
	flags.Float64Var(&o.MaxDF, "max-df", 0, "drop words found in more than this `share` or number of documents; 1 drops none (default: by corpus size)")
	flags.IntVar(&o.Chunk, "chunk", 0, "cut documents into parts of at most `N` words")
	flags.BoolVar(&o.NoExcerpts, "no-excerpts", false, "keep no excerpts of the texts")
}

// load builds a corpus of paths, on as many threads as the command's --threads
// flag allows, if it has one.
func (f *inputFlags) load(cmd *cobra.Command, paths []string) (*corpus.Corpus, error) {
	options := f.options
	options.Threads, _ = cmd.Flags().GetInt("threads")
	options.Read = f.readOptions(cmd)
	if err := options.Validate(); err != nil {
		return nil, usageError{err}
	}
	var err error
	if options.StopWords, err = f.stopWords(); err != nil {
		return nil, err
	}
	return corpus.Load(cmd.Context(), options, paths...)
}

// documents streams the documents of paths.
func (f *inputFlags) documents(cmd *cobra.Command, paths []string) iter.Seq2[corpus.Document, error] {
	return corpus.Read(cmd.Context(), f.readOptions(cmd), paths...)
}

func (f *inputFlags) readOptions(cmd *cobra.Command) corpus.ReadOptions {
	o := f.options.Read
	o.Stdin = cmd.InOrStdin()
	o.Notify = func(n corpus.Notice) {
		f.notices = append(f.notices, n)
		notef(cmd, "%s", n)
	}
	return o
}

func (f *inputFlags) stopWords() ([]string, error) {
	var all []string
	for _, path := range f.stopLists {
		words, err := textio.Words(path, f.options.Read.Encoding)
		if err != nil {
			return nil, fmt.Errorf("stop list %w", err)
		}
		all = append(all, words...)
	}
	return all, nil
}

// files lists every file that reading paths would open.
func (f *inputFlags) files(paths []string) []string {
	files := append(slices.Concat(paths, f.stopLists), f.options.Read.VocabularyFile)
	for _, path := range paths {
		_ = filepath.WalkDir(path, func(path string, _ fs.DirEntry, _ error) error {
			files = append(files, path)
			return nil
		})
	}
	return files
}

// forModel refuses flags that would treat text otherwise than a model's
// pipeline does, and accepts those that only repeat it.
func (f *inputFlags) forModel(cmd *cobra.Command, pipeline *corpus.Pipeline) error {
	given, trained := f.options, pipeline.Options()
	for _, flag := range []struct {
		name   string
		agrees bool
	}{
		{"stem", given.Stem == trained.Stem},
		{"language", strings.EqualFold(given.Language, trained.Language)},
	} {
		if cmd.Flags().Changed(flag.name) && !flag.agrees {
			return usageErrorf("--%s differs from the model's training", flag.name)
		}
	}
	return nil
}
