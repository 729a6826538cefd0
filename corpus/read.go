package corpus

import (
	"context"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Read streams the documents of files and folders, in order.
func Read(ctx context.Context, o ReadOptions, paths ...string) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for _, root := range paths {
			stopped := false
			err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
				if err != nil || entry.IsDir() {
					return err
				}
				docs, err := readWhole(path, o)
				for _, doc := range docs {
					if stopped = !yield(doc, nil); stopped {
						return fs.SkipAll
					}
				}
				if err != nil {
					return err
				}
				return ctx.Err()
			})
			if err != nil {
				yield(Document{}, err)
			}
			if stopped || err != nil {
				return
			}
		}
	}
}

func readWhole(path string, o ReadOptions) (docs []Document, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSuffix(string(data), "\n"), "\n")
	switch filepath.Ext(path) {
	case ".tsv":
		for _, line := range lines[1:] {
			cells := append(strings.SplitN(line, "\t", 3), "", "")
			docs = append(docs, Document{ID: cells[0], Label: cells[1], Text: cells[2]})
		}
	case ".ldac":
		words, err := os.ReadFile(strings.TrimSuffix(path, "ldac") + "vocab")
		if err != nil {
			return nil, err
		}
		vocabulary := &bagVocabulary{strings.Fields(string(words))}
		for i, line := range lines {
			doc := Document{ID: strconv.Itoa(i + 1), bag: &bag{vocabulary: vocabulary}}
			for _, pair := range strings.Fields(line)[1:] {
				left, right, _ := strings.Cut(pair, ":")
				word, _ := strconv.Atoi(left)
				count, _ := strconv.Atoi(right)
				doc.bag.entries = append(doc.bag.entries, bagEntry{uint32(word), uint32(count)})
				for ; count > 0 && !o.bagsOnly; count-- {
					doc.Tokens = append(doc.Tokens, vocabulary.words[word])
				}
			}
			docs = append(docs, doc)
		}
	default:
		docs = append(docs, Document{ID: filepath.Base(path), Text: string(data)})
	}
	return docs, nil
}
