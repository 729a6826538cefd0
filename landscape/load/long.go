package load

import (
	"math"
	"slices"

	"github.com/tempera-lda/tempera/internal/textio"
)

// longGrid reads a table with a row for each cell: its coordinates, then its
// value. Unless that layout was asked for, another table gives a nil shape.
func (f file) longGrid(rows []textio.Row, from int, hasHeader bool, n notation) (shape []int, values []float64, err error) {
	last := len(rows[0].Cells) - 1
	axes, err := f.longAxes(rows, from, n)
	if f.Layout != "long" && (err != nil || !looksLong(axes, len(rows), hasHeader)) {
		if len(axes) == 1 && len(rows) > 3 && isEven(axes[0], len(rows)) {
			f.notef("both columns are read as values; if the first holds coordinates, say --layout long")
		}
		return nil, nil, nil
	}
	if err != nil {
		return nil, nil, err
	}
	cells := 1
	for _, axis := range axes {
		shape, cells = append(shape, len(axis)), cells*len(axis)
	}
	values = slices.Repeat([]float64{math.NaN()}, cells)
	for _, row := range rows {
		index := 0
		for i, axis := range axes {
			coordinate, _ := n.parse(row.Cells[from+i])
			place, _ := slices.BinarySearch(axis, coordinate)
			index = index*len(axis) + place
		}
		if !math.IsNaN(values[index]) {
			if f.Layout != "long" && !hasHeader {
				return nil, nil, nil
			}
			return nil, nil, f.cellErrorf(row, from, "the coordinates %v come a second time; if the table is a matrix, say --layout header", pointAt(axes, index))
		}
		if values[index], err = f.value(row.Cells[last], n); err != nil {
			return nil, nil, f.cellErrorf(row, last, "%w", err)
		}
	}
	if missing := slices.IndexFunc(values, math.IsNaN); missing >= 0 {
		return nil, nil, f.errorf("no row has the coordinates %v; if the table is a matrix, say --layout plain or header", pointAt(axes, missing))
	}
	if f.Layout != "long" {
		f.notef("each row is read as the coordinates of a cell and its value; --layout changes that")
	}
	return shape, values, nil
}

// longAxes returns the distinct coordinates in each column but the last, sorted.
func (f file) longAxes(rows []textio.Row, from int, n notation) (axes [][]float64, err error) {
	cells := 1
	for column := from; column < len(rows[0].Cells)-1; column++ {
		axis := make([]float64, len(rows))
		for i, row := range rows {
			var ok bool
			if axis[i], ok = n.parse(row.Cells[column]); !ok || !(math.Abs(axis[i]) <= math.MaxFloat64) {
				return nil, f.cellErrorf(row, column, "%s is not a coordinate", textio.Quote(row.Cells[column]))
			}
		}
		slices.Sort(axis)
		axis = slices.Compact(axis)
		if axes, cells = append(axes, axis), cells*len(axis); cells > 2*len(rows) {
			return nil, f.errorf("the coordinates in its %d rows do not fill a grid; a long table needs a row for each cell", len(rows))
		}
	}
	if len(axes) == 0 {
		return nil, f.errorf("a long table needs a column of coordinates before the values")
	}
	return axes, nil
}

// looksLong reports whether coordinates repeat as they do on a grid, and as
// the values of a matrix hardly would.
func looksLong(axes [][]float64, rows int, hasHeader bool) bool {
	if len(axes) == 1 {
		return hasHeader && rows > 2 && isEven(axes[0], rows)
	}
	cells := 1
	for _, axis := range axes {
		if cells *= len(axis); len(axis) < 2 {
			return false
		}
	}
	if cells == rows {
		return hasHeader || rows >= 9
	}
	return rows >= 16 && 10*rows <= 11*cells || hasHeader && rows >= 5 && rows <= cells+1
}

// isEven reports whether an axis has this many points, about equally far apart.
func isEven(axis []float64, points int) bool {
	step := (axis[len(axis)-1] - axis[0]) / float64(points-1)
	for i := 1; i < len(axis); i++ {
		if math.Abs(axis[i]-axis[i-1]-step) > step/10 {
			return false
		}
	}
	return len(axis) == points
}

func pointAt(axes [][]float64, index int) []float64 {
	point := make([]float64, len(axes))
	for i, axis := range slices.Backward(axes) {
		point[i], index = axis[index%len(axis)], index/len(axis)
	}
	return point
}
