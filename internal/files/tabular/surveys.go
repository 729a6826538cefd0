package tabular

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tempera-lda/tempera/internal/files/textio"
)

var (
	orangeTypes = strings.Fields("c continuous d discrete s string t time text basket")
	orangeRoles = strings.Fields("c class m meta i ignore w weight")
	// orangePrefix is the role and type that Orange's header of one row puts before a name.
	orangePrefix = regexp.MustCompile(`^([cmi][CDTS]?|[CDTS])#(.+)`)
)

// A stackedHeader is a header with more rows under the first, which describe the columns.
type stackedHeader struct {
	program   string
	rows      int
	id, label int // as the rows under the first give them, or -1
}

// findStackedHeader recognizes the headers of Qualtrics, SurveyMonkey and Orange.
func findStackedHeader(rows []textio.Row) (h stackedHeader, found bool) {
	if len(rows) < 2 {
		return h, false
	}
	names, second := keysOf(rows[0].Cells), rows[1].Cells
	var third []string
	if len(rows) > 2 {
		third = rows[2].Cells
	}
	h = stackedHeader{rows: 2, id: -1, label: -1}
	isImportID := func(cell string) bool { return strings.HasPrefix(cell, "{") && strings.Contains(cell, "ImportId") }
	described := keysOf(second)
	switch {
	case slices.ContainsFunc(third, isImportID):
		h.program, h.rows = "Qualtrics", 3
	case slices.ContainsFunc(second, isImportID), repeatsName(names, described, "responseid", "startdate", "recordeddate"):
		h.program = "Qualtrics"
	case slices.Contains(names, "v1") && slices.Contains(described, "responseid"):
		h.program, h.id = "Qualtrics", slices.Index(described, "responseid")
	case slices.Contains(described, "openendedresponse") && described[0] == "":
		h.program = "SurveyMonkey"
	case areOrangeTypes(second, third):
		h.program = "Orange"
		// A row of no roles is empty, and so is not in the sample.
		if areOrangeRoles(third) {
			h.rows = 3
			h.label = slices.IndexFunc(third, func(cell string) bool { return cell == "c" || slices.Contains(strings.Fields(cell), "class") })
		}
	default:
		return h, false
	}
	return h, true
}

// settleStackedKeys waits for the names, since R's row names move those one to the right,
// and the rows under the first may describe columns that the table does not have.
func (l *Layout) settleStackedKeys() {
	if l.ID < 0 || l.ID >= len(l.Names) {
		l.ID = firstOf(keysOf(l.Names), "responseid respondentid")
	}
	if l.Label >= len(l.Names) {
		l.Label = -1
	}
}

// repeatsName reports whether one of some columns has its own name in the second row too,
// though that is no copy of the first.
func repeatsName(names, second []string, keys ...string) bool {
	return !slices.Equal(names, second) && slices.ContainsFunc(keys, func(key string) bool {
		c := slices.Index(names, key)
		return c >= 0 && cellAt(second, c) == key
	})
}

// areOrangeTypes allows for a column that lists its values in the place of a type.
func areOrangeTypes(row, next []string) bool {
	types := 0
	for _, cell := range row {
		if slices.Contains(orangeTypes, strings.TrimSpace(cell)) {
			types++
		}
	}
	return types > 0 && 2*types >= filled(row) && areOrangeRoles(next) || types > 1 && types == len(row) && (slices.Contains(row, "string") || slices.Contains(row, "s"))
}

func areOrangeRoles(row []string) bool {
	for _, cell := range row {
		for word := range strings.FieldsSeq(cell) {
			if !slices.Contains(orangeRoles, word) && !strings.Contains(word, "=") {
				return false
			}
		}
	}
	return !IsEmpty(row)
}

// withoutOrangePrefixes returns the names in a header such as "mS#text", "cD#topic", and
// the column of the class. It returns nil for any other row.
func withoutOrangePrefixes(row []string) (names []string, label int) {
	label, found := -1, false
	for c, cell := range row {
		if m := orangePrefix.FindStringSubmatch(cell); m != nil && len(cell) < 60 {
			// "C#" starts many a text.
			cell, found = m[2], found || len(m[1]) == 2
			if m[1][0] == 'c' {
				label = c
			}
		}
		names = append(names, cell)
	}
	if !found {
		return nil, -1
	}
	return names, label
}
