package export

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// awkwardParts has formulas, separators, clashing names and an empty document.
func awkwardParts() model.Parts {
	info := []corpus.Info{
		{ID: "=1+1", Label: "a;=b", Metadata: map[string]string{"share": "-5", "@year": "say \"hi\",\nyou"}},
		{ID: "empty"},
		{ID: "my text.txt", Label: "+x"},
	}
	return model.Parts{
		Corpus:      must(corpus.FromTokens([]string{"new_york", "new york", "@ü"}, [][]uint32{{2, 2, 1}, {}, {0, 0, 0}}, info)),
		Assignments: []uint16{0, 0, 1, 1, 1, 1}, Alpha: []float64{0.5, 1.5}, Beta: 2, Names: []string{"-city", ""},
	}
}

func written(m *model.Model, format string, top int) string {
	var out bytes.Buffer
	must(0, Write(context.Background(), &out, m, format, Options{Top: top}))
	return out.String()
}

func TestTextFormats(t *testing.T) {
	const (
		header = "document,id,label,tokens,'@year,metadata_share,"
		first  = "0,'=1+1,\"a;=b\",3,\"say \"\"hi\"\",\nyou\",-5,"
	)
	m := must(model.New(awkwardParts()))
	for _, test := range []struct {
		format string
		top    int
		want   string
	}{
		{"topic-words", 2, "topic,name,rank,word,share\n0,'-city,1,'@ü,0.5\n0,'-city,2,new_york,0.25\n1,,1,new_york,0.5\n1,,2,new york,0.3\n"},
		{"doc-topics", 1, header + "topic,share\n" + first + "0,0.5\n1,empty,,0,,,1,0.75\n2,my text.txt,'+x,3,,,1,0.9\n"},
		{"doc-topics-wide", 0, strings.Replace(header, "metadata_", "", 1) + "topic_0,topic_1\n" +
			first + "0.5,0.5\n1,empty,,0,,,0.25,0.75\n2,my text.txt,'+x,3,,,0.1,0.9\n"},
		{"vocabulary", 0, "new_york\nnew york\n@ü\n"},
		{"mallet-corpus", 0, "=1+1\ta;=b\t@ü @ü new_york_\nempty\tNA\t\nmy_text.txt\t+x\tnew_york new_york new_york\n"},
		{"mallet-topic-keys", 1, "0\t0.5\t@ü \n1\t1.5\tnew_york \n"},
	} {
		if got := written(m, test.format, test.top); got != test.want {
			t.Errorf("%s is\n%s\nwant\n%s", test.format, got, test.want)
		}
	}
	for format, rows := range map[string]int{"topic-words": 6, "doc-topics": 6, "doc-topics-wide": 3} {
		if table, err := csv.NewReader(strings.NewReader(written(m, format, 0))).ReadAll(); err != nil || len(table) != rows+1 {
			t.Errorf("%s has %d lines, want %d and a header; %v", format, len(table), rows, err)
		}
	}
}

func TestJSONKeepsTextAsItIs(t *testing.T) {
	m := must(model.New(awkwardParts()))
	var documents []struct {
		corpus.Info
		Shares []float64
	}
	must(0, json.Unmarshal([]byte(written(m, "doc-topics-json", 0)), &documents))
	if len(documents) != 3 || documents[0].ID != "=1+1" || documents[0].Metadata["share"] != "-5" || !slices.Equal(documents[2].Shares, m.DocumentShares(2)) {
		t.Errorf("documents = %+v", documents)
	}
	var topics []struct{ Words []model.Word }
	must(0, json.Unmarshal([]byte(written(m, "topic-words-json", 2)), &topics))
	if len(topics) != 2 || !slices.Equal(topics[1].Words, m.TopWords(1, 2)) {
		t.Errorf("topics = %+v", topics)
	}
}

func TestModelWithoutDocuments(t *testing.T) {
	parts := awkwardParts()
	parts.Corpus, parts.Assignments = parts.Corpus.Subset(nil), nil
	parts.WordCounts = &model.Counts{Start: []int{0, 2, 3, 3}, Topic: []uint16{0, 1, 1}, Count: []float32{0.2, 2.7, 1}}
	m := must(model.New(parts))
	for _, f := range formats {
		if err := Write(t.Context(), io.Discard, m, f.name, Options{}); (err != nil) != f.needsDocuments {
			t.Errorf("%s: %v", f.name, err)
		}
	}
	if got, want := written(m, "mallet-word-topic-counts", 0), "0 new_york 1:3\n1 new_york_ 1:1\n2 @ü\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFailuresComeOut(t *testing.T) {
	m, full := must(model.New(awkwardParts())), errors.New("disk full")
	reader, broken := io.Pipe()
	reader.CloseWithError(full)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range Formats() {
		if err := Write(t.Context(), broken, m, format.Name, Options{}); !errors.Is(err, full) {
			t.Errorf("%s to a full disk: %v", format.Name, err)
		}
		if err := Write(cancelled, io.Discard, m, format.Name, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s when cancelled: %v", format.Name, err)
		}
	}
}
