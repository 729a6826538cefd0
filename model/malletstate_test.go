package model

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	stateHeader = "#doc source pos typeindex type topic\n#alpha : 0.5 0.25 2.5E-1 \n#beta : 1.0\n"
	// smallState is smallParts.
	smallState = stateHeader + `0 NA 0 0 apple 0
0 NA 1 0 apple 0
0 NA 2 1 pear 0
0 NA 3 0 apple 0
2 my texts/part 1 2.txt 0 2 dog 1
2 my texts/part 1 2.txt 1 1 pear 1
2 my texts/part 1 2.txt 2 2 dog 1
`
)

func gzipped(text string) string {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return file.String()
}

func TestLoadMalletState(t *testing.T) {
	want, path := must(New(smallParts())), filepath.Join(t.TempDir(), "state")
	for _, content := range []string{smallState, gzipped(smallState), "\uFEFF" + strings.ReplaceAll(smallState, "\n", "\r\n")} {
		must(0, os.WriteFile(path, []byte(content), 0o600))
		m := must(Load(path))
		c := m.Corpus()
		if m.LogJoint() != want.LogJoint() || !slices.Equal(c.Vocabulary(), want.Corpus().Vocabulary()) {
			t.Errorf("log joint %v, want %v; words %q", m.LogJoint(), want.LogJoint(), c.Vocabulary())
		}
		if ids := []string{c.Info(0).ID, c.Info(1).ID, c.Info(2).ID}; !slices.Equal(ids, []string{"0", "1", "my texts/part 1 2.txt"}) {
			t.Errorf("ids = %q", ids)
		}
	}
}

func TestMalletStateWithGapsInItsVocabulary(t *testing.T) {
	m := must(decodeMalletState(strings.NewReader(stateHeader + "0 NA 0 2000000000 new york 0\n0 NA 1 7 1984 1\n")))
	if c := m.Corpus(); !slices.Equal(c.Vocabulary(), []string{"1984", "new york"}) || !slices.Equal(c.Tokens(0), []uint32{1, 0}) || len(m.Warnings()) != 1 {
		t.Errorf("words %q, tokens %v, warnings %q", c.Vocabulary(), c.Tokens(0), m.Warnings())
	}
}

func TestBadMalletStates(t *testing.T) {
	packed := gzipped(smallState)
	for content, want := range map[string]string{
		"0 NA 0 0 a 0\n":                        "nor a MALLET state",
		"#alpha : 0,5 0,5\n":                    `line 1: alpha has the value "0,5"`,
		"#beta : 1 2\n":                         "beta has 2 values",
		stateHeader:                             "no tokens",
		stateHeader + "0 NA 0 0 a\n":            "line 4: \"0 NA 0 0 a\" is not",
		stateHeader + "0 NA 0 0 a 3\n":          "alpha has 3 topics",
		stateHeader + "0 NA 1 0 a 0\n":          "expected position 0",
		stateHeader + "2000000000 NA 0 0 a 0\n": "empty documents",
		smallState + "1 NA 0 0 apple 0\n":       "document 1 comes after document 2",
		smallState + "3 NA 0 0 fig 0\n":         `word 0 is "fig", but was "apple"`,
		smallState + "3 NA 0 3 dog 0\n":         `"dog"`,
		smallState + smallState:                 "line 12: alpha is given after",
		smallState + strings.Repeat("x", 5<<20): "line 11 is longer",
		packed[:len(packed)-9]:                  "cut short",
	} {
		if _, err := decodeMalletState(strings.NewReader(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzMalletState(f *testing.F) {
	f.Add(smallState)
	f.Fuzz(func(t *testing.T, content string) {
		if m, err := parseMalletState(strings.NewReader(content)); err == nil {
			checkUsable(t, m)
		}
	})
}
