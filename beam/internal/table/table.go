// Package table is a sparse table of counts with a column for each topic, in a
// form that is cheap to add up and to send.
package table

import (
	"encoding/binary"
	"errors"
)

// A Table is the cells that are not zero, by row and then by topic.
type Table []Cell

// A Cell is the count of one topic in one row: a word or a document.
type Cell struct {
	place uint64
	Count int64
}

const topicBits = 16

// NewCell returns the cell at a row and a topic.
func NewCell(row int, topic uint16, count int64) Cell {
	return Cell{uint64(row)<<topicBits | uint64(topic), count}
}

// Row returns the cell's word or document.
func (c Cell) Row() int { return int(c.place >> topicBits) }

// Topic returns the cell's column.
func (c Cell) Topic() uint16 { return uint16(c.place) }

// Plus returns the sum of two tables, and changes neither.
func (t Table) Plus(other Table) Table {
	if len(t) == 0 {
		return other
	}
	sum, i := make(Table, 0, max(len(t), len(other))+min(len(t), len(other))/2), 0
	for _, cell := range other {
		for ; i < len(t) && t[i].place < cell.place; i++ {
			sum = append(sum, t[i])
		}
		if i < len(t) && t[i].place == cell.place {
			cell.Count += t[i].Count
			i++
		}
		sum = append(sum, cell)
	}
	return append(sum, t[i:]...)
}

// Subtract takes from t, in place, a table that was added to it. It leaves
// the cells that become zero, and reports whether part really was in t.
func (t Table) Subtract(part Table) bool {
	for i := 0; i < len(t) && len(part) > 0; i++ {
		if t[i].place == part[0].place && t[i].Count >= part[0].Count {
			t[i].Count -= part[0].Count
			part = part[1:]
		}
	}
	return len(part) == 0
}

// TakeRow cuts a row off the front of t. Rows must be asked for in order.
func (t *Table) TakeRow(row int) Table {
	cells, n := *t, 0
	for n < len(cells) && cells[n].Row() == row {
		n++
	}
	*t = cells[n:]
	return cells[:n]
}

// MarshalBinary writes the number of cells, then each cell's distance from the
// one before and its count, as varints.
func (t Table) MarshalBinary() ([]byte, error) {
	data, previous := binary.AppendUvarint(make([]byte, 0, 3*len(t)+1), uint64(len(t))), uint64(0)
	for _, cell := range t {
		data = binary.AppendUvarint(binary.AppendUvarint(data, cell.place-previous), uint64(cell.Count))
		previous = cell.place
	}
	return data, nil
}

// UnmarshalBinary reads what MarshalBinary wrote.
func (t *Table) UnmarshalBinary(data []byte) error {
	whole := true
	next := func() uint64 {
		value, size := binary.Uvarint(data)
		data, whole = data[max(size, 0):], whole && size > 0
		return value
	}
	cells := next()
	*t = make(Table, min(cells, uint64(len(data)/2)))
	place := uint64(0)
	for i := range *t {
		place += next()
		(*t)[i] = Cell{place, int64(next())}
	}
	if !whole || len(data) > 0 || uint64(len(*t)) != cells {
		return errors.New("a table of counts is damaged")
	}
	return nil
}
