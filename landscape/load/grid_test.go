package load_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/landscape"
	"github.com/tempera-lda/tempera/landscape/load"
)

func save(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// describe gives the last state, which shows the shape, and all values.
func describe(l *landscape.Landscape) string {
	values := make([]float64, l.Size())
	for i := range values {
		values[i], _ = l.LogF(l.State(i))
	}
	return fmt.Sprint(l.State(l.Size()-1), values)
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return packed.String()
}

func utf16(ascii string) string {
	return "\xff\xfe" + strings.Join(strings.Split(ascii, ""), "\x00") + "\x00"
}

const (
	cleanGrid = "-1.5,-2.0,-inf\n-1234.5,0.25,-3.0\n"
	wantGrid  = "[1 2] [-1.5 -2 -Inf -1234.5 0.25 -3]"
)

var savedGrids = map[string]string{
	"clean":           cleanGrid,
	"mark and CRLF":   "\ufeff" + strings.ReplaceAll(cleanGrid, "\n", "\r\n"),
	"bare CR":         strings.ReplaceAll(cleanGrid, "\n", "\r"),
	"UTF-16 and tabs": utf16(strings.ReplaceAll(cleanGrid, ",", "\t")),
	"gzip":            gzipped(cleanGrid),
	"savetxt":         "# log p\n-1.5e+00 -2.0e+00 -inf\n-1.2345e+03 2.5e-01 -3.0e+00\n",
	"Fortran":         "  -1.5D+00  -2.0D+00  -Infinity\n  -1.2345D+03  2.5D-01  -3.0D+00\n",
	"decimal commas":  "-1,5;-2;-Inf\n-1.234,5;0,25;-3\n",
	"thousands":       "-1.5,-2,'-Inf\n\"-1,234.5\",0.25,-3\n",
	"typeset":         "−1,5;−2;−∞\n−1\u00a0234,5;0,25;−3\n",
	"title and gaps":  "Posterior of run 3\n\n-1.5,-2,-inf,\n,,,\n-1234.5,0.25,-3,\n",
	"title, header":   "Posterior,,\nA,B,C\n" + cleanGrid,
	"pandas":          ",0,1,2\n0,-1.5,-2.0,-inf\n1,-1234.5,0.25,-3.0\n",
	"pandas no index": "0,1,2\n" + cleanGrid,
	"R write.csv":     "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",-1.5,-2,-Inf\n\"2\",-1234.5,0.25,-3\n",
	"R write.table":   "\"V1\" \"V2\" \"V3\"\n\"1\" -1.5 -2 -Inf\n\"2\" -1234.5 0.25 -3\n",
	"row names":       "low,-1.5,-2,-inf\nhigh,-1234.5,0.25,-3\n",
	"long":            "x,y,z\n.5,1,-1.5\n.5,2,-2\n.5,3,-inf\n.7,1,-1234.5\n.7,2,0.25\n.7,3,-3\n",
	"long, reordered": "LogP,x,y\n-3,.7,3\n-1.5,.5,1\n-2,.5,2\n-inf,.5,3\n-1234.5,.7,1\n0.25,.7,2\n",
}

func TestGridsAsPeopleSaveThem(t *testing.T) {
	for name, content := range savedGrids {
		if l, err := load.Grid(save(t, "grid.csv", content), load.Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := describe(l); got != wantGrid {
			t.Errorf("%s: got %s, want %s", name, got, wantGrid)
		}
	}
}

func TestGridShapesAndOptions(t *testing.T) {
	const cube = "[1 2 3] [0 -0.25 -0.5 -0.75 -1 -1.25 -1.5 -1.75 -2 -2.25 -2.5 -2.75 -3 -3.25 -Inf -3.75 -4 -4.25 -4.5 -4.75 -5 -5.25 -5.5 -5.75]"
	for _, c := range []struct {
		content    string
		opts       load.Options
		want, note string
	}{
		{"-1\n-2\n-3\n", load.Options{}, "[2] [-1 -2 -3]", ""},
		{"-1,-2,-3", load.Options{}, "[2] [-1 -2 -3]", ""},
		{"x,y\n0,-5\n0.1,-2\n0.2,-3\n", load.Options{}, "[2] [-5 -2 -3]", "coordinates"},
		{"0,-5\n7,-2\n", load.Options{Layout: "long"}, "[1] [-5 -2]", ""},
		{"0,1,2\n-3,4,5\n", load.Options{}, "[1 2] [0 1 2 -3 4 5]", "--layout header"},
		{"0,1,2\n-3,4,5\n", load.Options{Layout: "header+index"}, "[1] [4 5]", "--linear"},
		{"0,1\n-3.5,4.5\n", load.Options{Layout: "plain"}, "[1 1] [0 1 -3.5 4.5]", ""},
		{"y/x,1,2,3\n1,0,-1,0\n2,0,-2,0\n3,0,-3,0\n", load.Options{}, "[2 2] [0 -1 0 0 -2 0 0 -3 0]", "labels"},
		{"1,0\n", load.Options{Linear: true}, "[1] [0 -Inf]", ""},
		{"-1,5\n-2,25\n-3\n", load.Options{Decimal: "comma"}, "[2] [-1.5 -2.25 -3]", ""},
		{"-1,234\t-2\n-1\t-2\n", load.Options{Decimal: "point"}, "[1 1] [-1234 -2 -1 -2]", ""},
		{fixture(t, "f8.npy"), load.Options{}, cube, ""},
		{fixture(t, "f2.npy"), load.Options{}, cube, ""},
		{gzipped(fixture(t, "f4-fortran-big.npy")), load.Options{}, cube, ""},
		{fixture(t, "i2-version2.npy"), load.Options{}, "[2] [-300 2 -1]", ""},
	} {
		notes := ""
		c.opts.Notify = func(message string) { notes += message }
		l, err := load.Grid(save(t, "grid", c.content), c.opts)
		if err != nil {
			t.Errorf("%.60q: %v", c.content, err)
		} else if got := describe(l); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%.60q: got %s and the notes %q, want %s and %q", c.content, got, notes, c.want, c.note)
		}
	}
}

func TestBadGridsNameThePlace(t *testing.T) {
	npy := fixture(t, "f8.npy")
	for _, c := range [][2]string{
		{"1,2\n3,NaN\n", "line 2, column 2: cell [1, 1]: the value is NaN"},
		{"nan,nan\n3,4\n", "line 1, column 1: cell [0, 0]: the value is NaN"},
		{"NA,NA\n3,4\n", `line 1, column 1: cell [0, 0]: "NA" is not a number`},
		{"abc,2\n3,4\n", `line 1, column 1: cell [0, 0]: "abc" is not a number`},
		{"1,inf\n3,4\n", "line 1, column 2: cell [0, 1]: the value is +Inf"},
		{"1,2,3\n4,,6\n", "line 2, column 2: cell [1, 1]: the cell is empty"},
		{"1,2,3\n4,5\n7,8,9\n", "line 2, column 3: the row has 2 cell(s), but the grid is 3 wide"},
		{"1\n4,5,6\n7,8,9\n", "line 1, column 2: the row has 1 cell(s)"},
		{"a,b,c\n1,2,\n4,5,\n", "line 2, column 3: the row has 2 cell(s)"},
		{"1,234\t2\n3\t4\n", "say --decimal"},
		{"1,5;2.5\n3;4\n", "use one mark throughout"},
		{"x,y,value\n0,0,1\n0,1,1\n1,0,1\n", "no row has the coordinates [1 1]"},
		{"x,y,value\n0,0,1\n0,1,1\n1,0,1\n0,1,2\n", "line 5, column 1: the coordinates [0 1] come a second time"},
		{"-inf,-inf\n", "-Inf everywhere"},
		{"", "no numbers"},
		{"PK\x03\x04rest", "numpy.save"},
		{npy[:len(npy)-3], "it has 23 of its 24 values"},
		{npy[:40], "header is damaged"},
		{npy + npy, "more data follows"},
		{npy[:len(npy)-2] + "\xf8\x7f", "cell [1, 2, 3]: the value is NaN"},
		{strings.Replace(npy, "<f8", "|O8", 1), "plain real numbers"},
		{strings.Replace(npy, "(2, 3, 4), }        ", "(99999, 99999, 4), }", 1), "which is the limit"},
	} {
		_, err := load.Grid(save(t, "grid.csv", c[0]), load.Options{})
		if err == nil || !strings.Contains(err.Error(), c[1]) || !strings.Contains(err.Error(), "grid.csv") {
			t.Errorf("%.60q: got %v, want an error with %q", c[0], err, c[1])
		}
	}
}

// checkRead demands an error that names a file, or a landscape with a law.
func checkRead(t *testing.T, l *landscape.Landscape, err error) {
	if err != nil {
		if !strings.Contains(err.Error(), "fuzzed") {
			t.Errorf("the error names no file: %v", err)
		}
	} else if got := describe(l); strings.Contains(got, "NaN") || strings.Contains(got, "+Inf") {
		t.Errorf("read %s", got)
	}
}

func FuzzGrid(f *testing.F) {
	for _, content := range savedGrids {
		f.Add(content, uint8(0))
	}
	f.Add(fixture(f, "f4-fortran-big.npy"), uint8(0))
	f.Add(fixture(f, "i2-version2.npy"), uint8(0))
	path := save(f, "fuzzed", "")
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		layouts := []string{"", "plain", "header", "index", "header+index", "long", "", ""}
		l, err := load.Grid(path, load.Options{Layout: layouts[choice%8], Decimal: []string{"", "comma"}[choice>>3&1], Linear: choice > 127})
		checkRead(t, l, err)
	})
}
