package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tempera-lda/tempera/internal/files/textio"
)

// Wanted is what the user said about a table. Columns are headers or numbers
// from 1, and Text may list several.
type Wanted struct {
	Text, ID, Label string
	// HeaderRow is 0 to find the header, and negative if there is none.
	HeaderRow int
	// Basic chooses by the cells alone, as the first release did, and knows no program's export.
	Basic bool
}

// ErrNoText reports a table in which no column holds text.
var ErrNoText = errors.New("no column holds text")

// lead is how many times more prose than any other makes a column the obvious one.
const lead = 2.5

// A Layout says what each column is for.
type Layout struct {
	// Header is the row of headers as it stands, or nil.
	Header []string
	// Names has a distinct name for each column.
	Names []string
	// Start is the index in the sample of the first row of data.
	Start int
	// Units is the line of a row of units under the header, or 0.
	Units int
	Text  []int
	// ID and Label are -1 if there is no such column.
	ID, Label int
	// Export names the database or program that wrote the table, if it is known.
	Export string
	// Fields has the name of each column as metadata, or "" for one that is left out.
	Fields []string
}

// Choose works out a layout from the first rows of a table, none of them empty.
func Choose(table *Table, sample []textio.Row, w Wanted) (l *Layout, err error) {
	l = &Layout{Header: table.Header, ID: -1, Label: -1}
	if l.Header == nil {
		if err = l.findHeaders(sample, w); err != nil {
			return nil, err
		}
	}
	body := sample[l.Start:]
	l.name(body, table.Delimiter != "")
	l.Fields = l.Names
	if l.Export != "" {
		l.settleStackedKeys()
	}
	isRecords, isTagged := false, !w.Basic && IsWoSHeader(l.Header)
	if l.Export == "" && !w.Basic {
		l.ID = l.recognizeExport()
		isRecords = l.Export != ""
	}
	// The Web of Science calls a list of keywords ID.
	if w.ID != "" || l.ID < 0 && !isTagged {
		if l.ID, err = l.find(w.ID, "--id-column", idNames...); err != nil {
			return nil, err
		}
	}
	if w.Label != "" || l.Label < 0 {
		if l.Label, err = l.find(w.Label, "--label-column", "label"); err != nil {
			return nil, err
		}
	}
	switch {
	case w.Text != "":
		if err = l.findTexts(w.Text); !isTagged {
			l.Fields = l.Names
		}
	case isRecords:
		l.useTitleAndAbstract()
	default:
		err = l.guessText(body, w)
	}
	if err != nil {
		return nil, err
	}
	if l.Header == nil {
		l.guessKeys(body)
	}
	return l, nil
}

// findHeaders sets Header and Start, and what a program's own kind of header says.
func (l *Layout) findHeaders(sample []textio.Row, w Wanted) (err error) {
	const titleRows = 5
	for i, row := range sample[:min(len(sample), titleRows+1)] {
		if w.Basic || w.HeaderRow != 0 && w.HeaderRow != row.Line {
			continue
		}
		if h, found := findStackedHeader(sample[i:]); found && (i == 0 || h.program != "Orange") {
			l.Header, l.Start, l.Export, l.ID, l.Label = row.Cells, i+h.rows, h.program, h.id, h.label
			return nil
		}
		if names, label := withoutOrangePrefixes(row.Cells); names != nil && i == 0 {
			l.Header, l.Start, l.Export, l.Label = names, 1, "Orange", label
			return nil
		}
	}
	l.Header, l.Start, err = w.findHeader(sample)
	if l.Header != nil && !w.Basic && isUnitsRow(sample[l.Start:]) {
		l.Units, l.Start = sample[l.Start].Line, l.Start+1
	}
	return err
}

// HasStackedHeader reports whether rows start with the header of Qualtrics, Orange or the like.
func HasStackedHeader(rows [][]string) bool {
	var sample []textio.Row
	for _, cells := range rows[:min(len(rows), 3)] {
		sample = append(sample, textio.Row{Cells: cells})
	}
	_, found := findStackedHeader(sample)
	return found
}

func unnamed(c int) string { return "column " + strconv.Itoa(c+1) }

// name settles the number of columns, and their names.
func (l *Layout) name(body []textio.Row, delimited bool) {
	headers := l.Header
	cells, widest := make([][]string, len(body)), 0
	for i, row := range body {
		cells[i], widest = row.Cells, max(widest, len(row.Cells))
	}
	width := len(headers)
	switch common, share := textio.CommonWidth(cells); {
	case !delimited:
		width = max(width, widest)
	case headers == nil:
		width = common
	case common == width+1 && share == 1 && hasRowNames(body, width):
		headers, width = append([]string{""}, headers...), common
	}
	taken := map[string]int{}
	for c := range width {
		name := cmp.Or(strings.Join(strings.Fields(cellAt(headers, c)), " "), unnamed(c))
		if taken[name]++; taken[name] > 1 {
			name = fmt.Sprintf("%s (%d)", name, taken[name])
		}
		l.Names = append(l.Names, name)
	}
}

// hasRowNames recognises R's tables, whose first column has no header. The other
// cause of one cell too many, a delimiter at the end or in a text, leaves the
// last cell empty or starting with a space.
func hasRowNames(body []textio.Row, last int) bool {
	// A comment may stand above the rows of full width.
	body = slices.DeleteFunc(slices.Clone(body), func(row textio.Row) bool { return len(row.Cells) <= last })
	return profile(body, 0).isKey(len(body)) && profile(body, last).filled > 0 &&
		!slices.ContainsFunc(body, func(row textio.Row) bool { return strings.HasPrefix(row.Cells[last], " ") })
}

// find returns the wanted column, else the first of the usual names, else -1.
func (l *Layout) find(wanted, flag string, usual ...string) (int, error) {
	if wanted == "" {
		for _, name := range usual {
			if c := slices.IndexFunc(l.Names, func(header string) bool { return Key(header) == name }); c >= 0 {
				return c, nil
			}
		}
		return -1, nil
	}
	if c := slices.Index(l.Names, wanted); c >= 0 {
		return c, nil
	}
	if c, _ := l.find("", "", Key(wanted)); c >= 0 {
		return c, nil
	}
	if c := slices.Index(l.Fields, Key(wanted)); c >= 0 && Key(wanted) != "" {
		return c, nil
	}
	if n, err := strconv.Atoi(strings.TrimSpace(wanted)); err == nil && 1 <= n && n <= len(l.Names) {
		return n - 1, nil
	}
	if l.Header == nil {
		return 0, fmt.Errorf("%s is %q, but no header was found with that name; give a number from 1 to %d, or the header's row with --header", flag, wanted, len(l.Names))
	}
	return 0, fmt.Errorf("%s is %q, but the columns are %s", flag, wanted, l.listAll())
}

func (l *Layout) findTexts(wanted string) error {
	if c, err := l.find(wanted, ""); err == nil {
		l.Text = []int{c}
		return nil
	}
	for name := range strings.SplitSeq(wanted, ",") {
		c, err := l.find(cmp.Or(name, wanted), "--text-column")
		if err != nil {
			return err
		}
		l.Text = append(l.Text, c)
	}
	return nil
}

func (l *Layout) guessText(body []textio.Row, w Wanted) error {
	var named, rivals []int
	for c, name := range l.Names {
		if Key(name) == "text" || Key(name) == "text(2)" {
			named = append(named, c)
		}
	}
	if len(named) > 0 {
		return l.onlyText(named)
	}
	abstract := firstOf(keysOf(l.Names), "abstract abstracts abstractnote")
	hasAbstract := abstract >= 0 && !w.Basic
	profiles, most := make([]columnProfile, len(l.Names)), 0.0
	for c := range profiles {
		if c != l.ID && c != l.Label && (!hasAbstract || !slices.Contains(referenceHeaders, Key(l.Names[c]))) {
			profiles[c] = profile(body, c)
			most = max(most, profiles[c].prose)
		}
	}
	for c, p := range profiles {
		isBody := slices.Contains(bodyNames, Key(l.Names[c]))
		if isBody && lead*p.prose >= most {
			named = append(named, c)
		}
		if lead*p.prose > most && (p.phrases > 0 || len(profiles) == 1) {
			rivals = append(rivals, c)
		}
	}
	if len(named) == 1 {
		rivals = named
	} else if len(named) == 0 && hasAbstract && profiles[abstract].isProse() && !hasLongerProse(profiles, abstract) {
		rivals = []int{abstract}
	}
	return l.onlyText(rivals)
}

// hasLongerProse reports whether another column is the obvious text, and is no list of names
// or terms, as the long columns of a bibliography are.
func hasLongerProse(profiles []columnProfile, column int) bool {
	return slices.ContainsFunc(profiles, func(p columnProfile) bool { return p.prose >= lead*profiles[column].prose && !p.isList() })
}

func (l *Layout) onlyText(candidates []int) error {
	switch len(candidates) {
	case 0:
		return fmt.Errorf("%w, it seems; name one of %s with --text-column, or give --format dtm if they count words", ErrNoText, l.listAll())
	case 1:
		l.Text = candidates
		return nil
	}
	return fmt.Errorf("the text could be in any of %s; choose one with --text-column, or join several: --text-column %d,%d",
		l.list(candidates), candidates[0]+1, candidates[1]+1)
}

// guessKeys reads a table without a header as "id, text", "label, text" or
// "id, label, text" where it has that shape.
func (l *Layout) guessKeys(body []textio.Row) {
	free := func(c int) bool { return c < len(l.Names) && c != l.ID && c != l.Label && !slices.Contains(l.Text, c) }
	if l.ID < 0 && free(0) && profile(body, 0).isKey(len(body)) {
		l.ID = 0
	}
	others := slices.DeleteFunc(l.Others(), func(c int) bool { return profile(body, c).filled == 0 })
	if l.Label < 0 && len(others) == 1 {
		if p := profile(body, others[0]); !p.isProse() || 2*len(p.values) <= p.filled {
			l.Label = others[0]
		}
	}
}

// Others returns the columns that are neither text, id nor label.
func (l *Layout) Others() []int {
	var others []int
	for c := range l.Names {
		if c != l.ID && c != l.Label && !slices.Contains(l.Text, c) && l.Fields[c] != "" {
			others = append(others, c)
		}
	}
	return others
}

// String describes the layout: `text from "body", ids from "id"`.
func (l *Layout) String() string {
	text := "text from " + l.list(l.Text)
	if l.ID >= 0 {
		text += ", ids from " + l.list([]int{l.ID})
	}
	if l.Label >= 0 {
		text += ", labels from " + l.list([]int{l.Label})
	}
	if others := l.Others(); len(others) > 0 {
		text += ", metadata from " + l.list(others)
	}
	return text
}

func (l *Layout) listAll() string {
	all := make([]int, len(l.Names))
	for c := range all {
		all[c] = c
	}
	return l.list(all)
}

func (l *Layout) list(columns []int) string {
	const shown = 12
	var names []string
	for _, c := range columns[:min(len(columns), shown)] {
		if name := l.Names[c]; name == unnamed(c) {
			names = append(names, name)
		} else {
			names = append(names, textio.Quote(name))
		}
	}
	if len(columns) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(columns)-shown))
	}
	return strings.Join(names, ", ")
}
