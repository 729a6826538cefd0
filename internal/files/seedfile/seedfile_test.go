package seedfile

import (
	"fmt"
	"strings"
	"testing"
)

func parse(content string) (*File, error) { return Parse("seeds", strings.Split(content, "\n"), 100) }

func show(topics []Topic) string {
	var shown []string
	for _, topic := range topics {
		shown = append(shown, topic.Name+"="+strings.Join(topic.Words, "+"))
	}
	return strings.Join(shown, " ")
}

var layouts = []struct{ content, want, byColumn, warning string }{
	{content: "Sky: moon\nsea: tide\nSKY: star", want: "Sky=moon+star sea=tide"},
	{content: "money: central bank, loan*", want: "money=central bank+loan*"},
	{content: `money: "central bank" loan debt # and tax, perhaps`, want: "money=central bank+loan+debt"},
	{content: "money: bank loan\nmoney: debt tax", want: "money=bank+loan+debt+tax"},
	{content: "money: ['central bank', 'loan']", want: "money=central bank+loan"},
	{content: "topic,word\nmoney,central bank\nmoney,loan\nsky,moon star", want: "money=central bank+loan sky=moon+star"},
	{content: "word,topic,weight\nmoon,sky,1\ntide,sea,2.5", want: "sky=moon sea=tide", warning: `weights in the column "weight" are not used`},
	{content: "My seeds;;\nnotes;Topic name;Seed word\nsee p. 3;sky;moon\n;;star", want: "sky=moon+star", warning: `the column "notes" is not used`},
	{content: ",topic,word\n0,sky,moon\n1,sea,tide", want: "sky=moon sea=tide"},
	{content: "```csv\nSeeds,2024\nword,,topic\nmoon,,sky\nstar,,Sky.\n```", want: "sky=moon+star"},
	{content: "grammar,word\ngrammar,verb\nsky,moon", want: "grammar=word+verb sky=moon"},
	{content: "Sky,,Sea\nmoon,,tide", want: "Sky=moon Sea=tide"},
	{content: "My seeds,\nSky,Sea\nmoon,tide", want: "Sky=moon Sea=tide"},
	{content: "{\"money\": [\n\"central bank\", \"loan\"],\n\"sky\": \"moon star\"}", want: "money=central bank+loan sky=moon+star"},
	{content: `{"crisis": ["bank", 2008, null]}`, want: "crisis=bank+2008"},
	{content: "```json\n# mine\n// and yours\n{\"sky\": [\"moon\", \"star\"],\n\"sea\": [\"tide\"]}\n```", want: "sky=moon+star sea=tide"},
	{content: `[["moon", "star"], ["tide", "wave"]]`, want: "moon=moon+star tide=tide+wave", warning: "named after its first word"},
	{content: "{misc}: moon\n[sea]: tide", want: "{misc}=moon sea=tide"},
	{content: "---\nmoney:\n  - central bank\n  - 'loan*'\nsky:\n- moon", want: "money=central bank+loan* sky=moon"},
	{content: "word\tmood\nglad\thappy", want: "happy=glad"},
	{content: "topic,words\nsky,moon,star", want: "sky=moon+star"},
	{content: "moon,sky\nstar,sky\ntide,sea\nwave,sea", want: "sky=moon+star sea=tide+wave", warning: "second column"},
	{content: "sky,moon\nsky,star\nsea,tide", want: "sky=moon+star sea=tide"},
	{content: "sky,moon\nsea,tide,wave", want: "sky=moon sea=tide+wave"},
	{content: "Sky,moon,star\nSea,tide,wave", want: "Sky=moon+star Sea=tide+wave"},
	{content: "Sky,Sea\nmoon,tide\nstar,wave", want: "Sky=moon+star Sea=tide+wave"},
	{content: "topic_1,topic_2\nmoon,tide", want: "topic_1=moon topic_2=tide"},
	{content: "sky;sea\nmoon;high tide\n;wave", want: "sky=moon sea=high tide+wave"},
	{content: "sky\tsea\nmoon\ttide\nstar\t", want: "sky=moon+star sea=tide"},
	{content: "\"\",\"sky\",\"sea\"\n\"1\",\"moon\",\"tide\"\n\"2\",NA,\"wave\"", want: "sky=moon sea=tide+wave"},
	{content: "sky,sea\nmoon,tide\nstar,wave", want: "sky=sea moon=tide star=wave", byColumn: "sky=moon+star sea=tide+wave"},
}

func TestLayouts(t *testing.T) {
	for _, l := range layouts {
		f, err := parse(l.content)
		if err != nil {
			t.Errorf("%q: %v", l.content, err)
			continue
		}
		warned := strings.Contains(fmt.Sprint(f.Warnings), l.warning) && (l.warning == "") == (f.Warnings == nil)
		if show(f.Topics) != l.want || show(f.ByColumn) != l.byColumn || !warned {
			t.Errorf("%q gives %q, or by column %q, and the warnings %q", l.content, show(f.Topics), show(f.ByColumn), f.Warnings)
		}
	}
}

var faultyJSON = map[string]string{
	"\n{\"sky\": [\"moon\"],\n\"sea\": [\"tide\", [\"wave\"]]}": `seeds:3: ["wave"] stands in place of a word`,
	"{\"sky\": {\n\"moon\": 0.5}}":                              `seeds:1: {"moon":0.5} stands in place of a word`,
	"[{\"name\": \"sky\"}]":                                     `seeds:1: {"name":"sky"} stands in place of a word`,
	"{\"sky\": [\"moon\"],\n\"sea\": [null]}":                   "seeds:2: a topic has no words",
	"{\"sky\": [\"moon\"],\n\"sea\": [\"tide\"],}":              "seeds:2: it starts as JSON, but: invalid character '}'",
	"{'sky': ['moon'],\n'sea': ['tide']}":                       "seeds:1: it starts as JSON",
	"[['moon', 'star'], ['tide', 'wave']]":                      "seeds:1: it starts as JSON",
	"{\"sky\": [\"moon\"]}\n{\"sea\": [\"tide\"]}":              "seeds:2: it starts as JSON",
	"{\"sky\": [\"moon\"],\n\"sea\": [\"ti":                     "seeds:2: it starts as JSON, but: unexpected end",
}

func TestFaultyJSONIsRefusedAtItsLine(t *testing.T) {
	for content, want := range faultyJSON {
		if _, err := parse(content); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives the error %v, want %q", content, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("0,' '") // a quoted blank is no word
	for _, l := range layouts {
		f.Add(l.content)
	}
	for content := range faultyJSON {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		file, err := parse(content)
		if err != nil {
			return
		}
		for _, topics := range [][]Topic{file.Topics, file.ByColumn} {
			names := map[string]bool{"": true}
			for _, topic := range topics {
				if names[topic.Name] || len(topic.Words) == 0 {
					t.Errorf("got the topics %q", topics)
				}
				names[topic.Name] = true
			}
		}
		if len(file.Topics) == 0 {
			t.Error("there is neither a topic nor an error")
		}
	})
}
