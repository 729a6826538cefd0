package load_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/landscape/load"
)

// Each is the path from the first vertex over the third to the second.
var savedGraphs = []struct{ edges, values, names string }{
	{"a,c\nc,b\n", "a,-1\nb,-2.5\nc,-inf\n", "[a b c]"},
	{"Roads\nFrom;To;Length\na;c;3\nc;b;4\nb;c;4\n", "Towns\nName;Height\na;-1\nb;-2,5\nc;-Inf\n", "[a b c]"},
	{"# networkx\na c {}\nc b {}\nb b {}\n", "a -1\nb -2.5\nc -inf\n", "[a b c]"},
	{",u,v\n0,a,c\n1,c,b\n", ",town,height\n0,a,-1\n1,b,-2.5\n2,c,-inf\n", "[a b c]"},
	{"id,target,source\n7,a,c\n8,c,b\n", "Value,note,Node\n-1,x,a\n-2.5,y,b\n-inf,z,c\n", "[a b c]"},
	{"0\t2\n2\t1\n", "-1\n-2.5\n-inf\n", "[0 1 2]"},
	{"1 3\n3 2\n", "value\n-1\n-2.5\n-inf\n", "[1 2 3]"},
	{"Malm\xf6,New York\r\nNew York,Orl\xe9ans\r\n", "Malmo\u0308,-1\nOrléans,-2.5\n\"New York\",-inf\n", "[Malmö Orléans New York]"},
}

func TestGraphsAsPeopleSaveThem(t *testing.T) {
	for _, c := range savedGraphs {
		l, names, err := load.Graph(save(t, "edges", c.edges), save(t, "values", c.values), load.Options{})
		if err != nil {
			t.Errorf("%q: %v", c.edges, err)
			continue
		}
		steps, err := l.Transitions(context.Background(), 1)
		if err != nil {
			t.Fatal(err)
		}
		const rest = " [2] [-1 -2.5 -Inf] [[{2 0}] [{2 0}] [{0 0.25} {1 0.25}]]"
		if got := fmt.Sprint(names, " ", describe(l), " ", steps); got != c.names+rest {
			t.Errorf("%q: got %s, want %s", c.edges, got, c.names+rest)
		}
	}
}

func TestBadGraphsNameThePlace(t *testing.T) {
	for _, c := range [][3]string{
		{"a,b\nb,x\n", "a,1\nb,2\n", `edges, line 2, column 2: the vertex "x" has no value`},
		{"7,8\n0,1\n", "1\n2\n", `edges, line 1, column 1: the vertex "7" has no value`},
		{"a,b\nb,a\nb\n", "a,1\nb,2\n", "edges, line 3, column 2: an edge needs two vertices"},
		{"a,b\n", "a,1\nb,2\nc,3\n", `no path leads from "a" to "c"`},
		{"a,b\n", "a,1\nb,2\na,3\n", `values, line 3, column 1: the vertex "a" already has a value, on line 1`},
		{"a,b\n", "a,1\nb,nan\n", "values, line 2, column 2: the value is NaN"},
		{"a,b\nb,a\n", "a,(1)\nb,2\n", `values, line 1, column 2: "(1)" is not a number`},
		{"a,b\n", "a,1,5\nb,2,5\n", "there are 3 columns"},
	} {
		_, _, err := load.Graph(save(t, "edges", c[0]), save(t, "values", c[1]), load.Options{})
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q, %q: got %v, want an error with %q", c[0], c[1], err, c[2])
		}
	}
}

func FuzzGraph(f *testing.F) {
	for _, c := range savedGraphs {
		f.Add(c.edges, c.values)
	}
	edgesPath, valuesPath := save(f, "fuzzed-edges", ""), save(f, "fuzzed-values", "")
	f.Fuzz(func(t *testing.T, edges, values string) {
		for path, content := range map[string]string{edgesPath: edges, valuesPath: values} {
			if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		l, names, err := load.Graph(edgesPath, valuesPath, load.Options{})
		if checkRead(t, l, err); err == nil && len(names) != l.Size() {
			t.Errorf("%d names for %d vertices", len(names), l.Size())
		}
	})
}
