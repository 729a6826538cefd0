// Package parquet lets corpus.Read and corpus.Load read Parquet files. It is
// imported for that effect alone:
//
//	import _ "github.com/tempera-lda/tempera/corpus/parquet"
//
// A file is read as a table. Nested fields are named with dots, the items of a
// list are joined by spaces, and a time is in its column's zone, or else in UTC.
// Pictures and lists of floats, such as embeddings, are left out.
package parquet

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/tempera-lda/tempera/internal/files/tabular"
	"github.com/tempera-lda/tempera/internal/files/textio"
)

func init() { tabular.Register("parquet", open) }

// A column is a leaf of the schema.
type column struct {
	index int
	text  func(parquet.Value) string
}

func open(ctx context.Context, data io.ReaderAt, size int64, _ string) (*tabular.Table, error) {
	table := &tabular.Table{Description: "Parquet", Header: []string{}}
	var file *parquet.File
	var columns []column
	err := tabular.Guard(func() (err error) {
		if err = checkFooter(data, size); err == nil {
			file, err = parquet.OpenFile(data, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
		}
		if errors.Is(err, errTooDeep) || errors.Is(err, textio.ErrBomb) {
			return err
		} else if err != nil {
			return fmt.Errorf("not a Parquet file, or one that is cut short (%w)", err)
		}
		arrow := arrowTypes(file)
		for _, path := range file.Schema().Columns() {
			leaf, _ := file.Schema().Lookup(path...)
			kind := leaf.Node.Type()
			if leaf.MaxRepetitionLevel > 0 && isFloat(kind) {
				continue
			}
			if _, known := location(arrow[leaf.ColumnIndex].zone); !known {
				table.Description = "Parquet, with times in UTC for the unknown zone " + textio.Quote(arrow[leaf.ColumnIndex].zone)
			}
			columns = append(columns, column{leaf.ColumnIndex, formatter(kind, arrow[leaf.ColumnIndex])})
			table.Header = append(table.Header, strings.ToValidUTF8(listWrappers.Replace(strings.Join(path, ".")), "\ufffd"))
		}
		return checkPages(ctx, data, file, columns)
	})
	if err != nil {
		return nil, err
	}
	table.Rows = func(yield func(textio.Row, error) bool) {
		line := 0
		for _, group := range file.RowGroups() {
			if !readGroup(group, columns, textio.Allowance(size), &line, yield) {
				return
			}
		}
	}
	return table, nil
}

var listWrappers = strings.NewReplacer(".list.element", "", ".list.item", "", ".bag.array_element", "")

// readGroup reports whether to go on. No row may have more than limit bytes.
func readGroup(group parquet.RowGroup, columns []column, limit int64, line *int, yield func(textio.Row, error) bool) bool {
	var cursors []*cursor
	defer func() {
		for _, c := range cursors {
			c.close()
		}
	}()
	err := tabular.Guard(func() error {
		for _, c := range columns {
			cursors = append(cursors, &cursor{column: c, pages: group.ColumnChunks()[c.index].Pages()})
		}
		return nil
	})
	for left := group.NumRows(); err == nil && left > 0; left-- {
		*line++
		row := textio.Row{Line: *line, Cells: make([]string, len(cursors))}
		err = tabular.Guard(func() (err error) {
			room := min(limit, textio.MaxText)
			for i := 0; err == nil && i < len(cursors); i++ {
				row.Cells[i], err = cursors[i].cell(room)
				room -= int64(len(row.Cells[i]))
			}
			return err
		})
		if err == nil && !yield(row, nil) {
			return false
		}
	}
	if err != nil {
		yield(textio.Row{}, fmt.Errorf("row %d: %w", *line, err))
	}
	return err == nil
}

// A cursor reads one column of a row group.
type cursor struct {
	column
	pages  parquet.Pages
	page   parquet.Page
	values parquet.ValueReader
	room   [64]parquet.Value
	unread []parquet.Value
}

func (c *cursor) close() {
	parquet.Release(c.page)
	_ = c.pages.Close()
}

// fill makes sure that there is an unread value.
func (c *cursor) fill() error {
	for len(c.unread) == 0 {
		if c.values == nil {
			page, err := c.pages.ReadPage()
			if err != nil {
				return err
			}
			parquet.Release(c.page)
			c.page, c.values = page, page.Values()
		}
		n, err := c.values.ReadValues(c.room[:])
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if c.unread = c.room[:n]; err != nil || n == 0 {
			c.values = nil
		}
	}
	return nil
}

// cell returns the values of the next row, which may take up to room bytes.
func (c *cursor) cell(room int64) (string, error) {
	var items []string
	for first := true; ; first = false {
		err := c.fill()
		switch {
		case errors.Is(err, io.EOF) && first:
			return "", errors.New("the Parquet file is damaged: a column ends too soon")
		case errors.Is(err, io.EOF), err == nil && !first && c.unread[0].RepetitionLevel() == 0:
			return strings.Join(slices.DeleteFunc(items, func(item string) bool { return item == "" }), " "), nil
		case err != nil:
			return "", fmt.Errorf("the Parquet file is damaged: %w", err)
		}
		if value := c.unread[0]; !value.IsNull() {
			items = append(items, c.text(value))
			// An item costs its header too.
			if room -= int64(len(items[len(items)-1])) + 16; room < 0 {
				return "", textio.ErrBomb
			}
		}
		c.unread = c.unread[1:]
	}
}
