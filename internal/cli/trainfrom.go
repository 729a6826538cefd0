package cli

import (
	"errors"
	"fmt"
	"hash/maphash"

	"github.com/spf13/cobra"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/internal/container"
	"github.com/tempera-lda/tempera/model"
)

// loadStart opens a model or a MALLET state file.
func loadStart(path string) (*model.Model, error) {
	m, err := model.Load(path)
	if !errors.Is(err, container.ErrForeign) {
		return m, err
	}
	if m, err = model.ReadMalletState(path); err != nil {
		return nil, fmt.Errorf("--from takes a model or a MALLET state file: %w", err)
	}
	return m, nil
}

// extend returns old with the documents of paths that it does not have yet, so
// that a folder which has grown can be given again as a whole.
func (f *inputFlags) extend(cmd *cobra.Command, old *corpus.Corpus, paths []string) (*corpus.Corpus, error) {
	if err := f.forModel(cmd, old.Pipeline()); err != nil || len(paths) == 0 {
		return old, err
	}
	all, err := old.Extend(cmd.Context(), f.documents(cmd, paths))
	if err != nil {
		return nil, err
	}
	seed := maphash.MakeSeed()
	// A MALLET state has no ids, so documents are known by their words.
	key := func(d int) (sum uint64) {
		if len(all.Tokens(d)) == 0 {
			return maphash.String(seed, all.Info(d).ID)
		}
		for _, word := range all.Tokens(d) {
			sum += maphash.Comparable(seed, word)
		}
		return sum
	}
	unmatched, kept := map[uint64]int{}, []int(nil)
	for d := range all.NumDocuments() {
		switch k := key(d); {
		case d < old.NumDocuments():
			unmatched[k]++
		case unmatched[k] > 0:
			unmatched[k]--
			continue
		}
		kept = append(kept, d)
	}
	known := all.NumDocuments() - len(kept)
	notef(cmd, "adding %d documents and %d words to the model; it already had %d of the documents given",
		len(kept)-old.NumDocuments(), all.NumWords()-old.NumWords(), known)
	if known == 0 {
		return all, nil
	}
	return all.Subset(kept), nil
}
