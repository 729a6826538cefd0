package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/tempera-lda/tempera/beam/internal/store"
	"github.com/tempera-lda/tempera/corpus"
)

// findRemote takes a URL that ends in a slash for the files right under it.
func (in *Input) findRemote(ctx context.Context, patterns []string) error {
	for _, pattern := range patterns {
		if strings.HasSuffix(pattern, "/") {
			pattern += "*"
		}
		err := store.Remote(ctx, pattern, func(system filesystem.Interface) error {
			urls, err := system.List(ctx, pattern)
			if err == nil && len(urls) == 0 {
				err = fmt.Errorf("%s: no such file", pattern)
			}
			slices.Sort(urls)
			for i := 0; i < len(urls) && err == nil; i++ {
				if f := (File{Name: urls[i]}); !strings.HasSuffix(f.Name, "/") {
					f.Size, err = system.Size(ctx, f.Name)
					in.Files = append(in.Files, f)
				}
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	for i, f := range in.Files {
		if i == 0 {
			in.Root = f.Name
		}
		for in.Root != "" && (!strings.HasSuffix(in.Root, "/") || !strings.HasPrefix(f.Name, in.Root)) {
			in.Root = in.Root[:len(in.Root)-1]
		}
		if in.Root == "" {
			return errors.New("the inputs must be URLs of one kind")
		}
	}
	return nil
}

// download reads each file from a copy in a folder of its own, since package
// corpus reads only from disk.
func (in Input) download(ctx context.Context, options corpus.ReadOptions) iter.Seq2[corpus.Document, error] {
	options.Only = func(string) bool { return true } // so that a file may be empty
	return func(yield func(corpus.Document, error) bool) {
		for _, f := range in.Files {
			more := true
			err := withCopy(ctx, f.Name, strings.TrimPrefix(f.Name, in.Root), func(folder string) error {
				for doc, err := range corpus.Read(ctx, options, folder) {
					if err != nil {
						return errors.New(strings.ReplaceAll(err.Error(), folder+string(filepath.Separator), in.Root))
					}
					if more = yield(doc, nil); !more {
						break
					}
				}
				return nil
			})
			if err != nil && more {
				yield(corpus.Document{}, err)
			}
			if err != nil || !more {
				return
			}
		}
	}
}

// withCopy calls use with a temporary folder that has the file at url under name.
func withCopy(ctx context.Context, url, name string, use func(folder string) error) error {
	if !filepath.IsLocal(name) {
		return fmt.Errorf("%s: no file on disk can have this name", url)
	}
	folder, err := os.MkdirTemp("", "tempera-input-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	name = filepath.Join(folder, name)
	if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
		return err
	}
	err = store.Read(ctx, url, func(r io.Reader) error {
		return store.Write(ctx, name, func(w io.Writer) error {
			_, err := io.Copy(w, r)
			return err
		})
	})
	if err != nil {
		return err
	}
	return use(folder)
}
