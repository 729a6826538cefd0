package report

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tempera-lda/tempera/corpus"
)

func TestParseDates(t *testing.T) {
	// Values are separated by "|", and 0 is no date.
	for _, test := range [][3]string{
		{"year", "1066|2020.0|2019-20|n/a", "1066|2020|2019|0"},
		{"x", "2024-03-09|2024/3/9 14:00|2024-03-09T14:00:00Z|2024-03|2023-02-30", "2024-03-09|2024-03-09|2024-03-09|2024-03|2023"},
		{"x", "9 March 2024|Mar 9th, 2024|Sat, 09 Mar 2024 14:00:00 GMT|March 2024", "2024-03-09|2024-03-09|2024-03-09|2024-03"},
		{"x", "01/02/2024|13/02/2024", "2024-02-01|2024-02-13"},
		{"x", "01/02/2024|02/13/2024", "2024-01-02|2024-02-13"},
		{"x", "01/02/2024|03/04/2024", "2024|2024"},
		{"created", "1709992800|1709992800000|20240309", "2024-03-09|2024-03-09|2024-03-09"},
		{"price", "1066|1999.95|1709992800|20240309", "0|0|0|0"},
	} {
		var got []string
		for _, d := range parseDates(test[0], strings.Split(test[1], "|")) {
			got = append(got, d.String())
		}
		if strings.Join(got, "|") != test[2] {
			t.Errorf("%s %s: got %v, want %s", test[0], test[1], got, test[2])
		}
	}
}

func TestDateInID(t *testing.T) {
	for id, want := range map[string]string{
		"1790_george_washington_n.txt": "1790", "1790_george.txt#12": "1790", "minutes/2021-03-09.txt": "2021-03-09",
		"memo_20210309": "2021-03-09", "1999": "", "1999#2": "", "book#1999": "", "case-119992": "",
	} {
		if got := dateInID(id); got != want {
			t.Errorf("%s: got %q, want %q", id, got, want)
		}
	}
}

func TestFindFacets(t *testing.T) {
	column := func(name string, value func(d int) any) func(int) corpus.Info {
		return func(d int) corpus.Info { return corpus.Info{Metadata: map[string]string{name: fmt.Sprint(value(d))}} }
	}
	day := func(d int) any { return time.Date(2024, 1, 1+d, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }
	for _, test := range []struct {
		documents int
		info      func(d int) corpus.Info
		want      string
	}{
		{230, func(d int) corpus.Info { return corpus.Info{ID: fmt.Sprint(1790+d, "_speech.txt")} }, "date over time: 46 from 1790–1794 to 2015–2019; "},
		{3000, func(d int) corpus.Info { return corpus.Info{ID: fmt.Sprint("post-", d)} }, ""},
		{30, func(d int) corpus.Info { return corpus.Info{ID: fmt.Sprintf("book%d.txt#%d", d/10, d%10)} }, "source: 3 from book0.txt to book2.txt; "},
		{30, func(d int) corpus.Info { return corpus.Info{ID: fmt.Sprintf("%c.txt:%d#1", 'a'+d/15, d)} }, "source: 2 from a.txt to b.txt; "},
		{70, column("sent", day), "sent over time: 10 from week of 2024-01-01 to week of 2024-03-04; [sent]"},
		{730, column("sent", day), "sent over time: 24 from 2024-01 to 2025-12; [sent]"},
		{100, column("age", func(d int) any { return d }), "age: 5 from 0 to 19 to 80 to 99; [age]"},
		{100, column("stars", func(d int) any { return 1 + d%10 }), "stars: 10 from 1 to 10; "},
		{100, column("title", func(d int) any { return fmt.Sprint("On ", d) }), "[title]"},
		{100, func(d int) corpus.Info { return corpus.Info{Label: fmt.Sprint("class ", d)} }, "label: 50 from class 0 to class 49; "},
		{100, func(int) corpus.Info { return corpus.Info{Label: "same"} }, ""},
	} {
		info := make([]corpus.Info, test.documents)
		for d := range info {
			info[d] = test.info(d)
		}
		facets, fields, err := findFacets(t.Context(), must(corpus.FromTokens([]string{"a"}, make([][]uint32, len(info)), info)))
		got := ""
		for _, f := range facets {
			if got += f.Name; f.Time {
				got += " over time"
			}
			got += fmt.Sprintf(": %d from %s to %s; ", len(f.Groups), f.Groups[0].Name, f.Groups[len(f.Groups)-1].Name)
		}
		if len(fields) > 0 {
			got += fmt.Sprint(fields)
		}
		if err != nil || got != test.want {
			t.Errorf("%+v: got %q, want %q: %v", info[1], got, test.want, err)
		}
	}
}
