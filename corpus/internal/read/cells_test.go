package read_test

import (
	"fmt"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
)

var surveySamples = []sample{
	{"qualtrics.csv", "ResponseId,Q1\nResponse ID,Say what you ate today.\n\"{\"\"ImportId\"\":\"\"_recordId\"\"}\",\"{\"\"ImportId\"\":\"\"QID1\"\"}\"\nR_1,hot soup\n", is("R_1||hot soup")},
	{"titled.csv", "Lunch survey,\nResponseId,Q1\nResponse ID,Say what you ate today.\n\"{\"\"ImportId\"\":1}\",x\nR_1,hot soup\n", is("R_1||hot soup")},
	{"two rows.csv", "ResponseId,Q1\nResponse ID,Say what you ate today.\nR_1,hot soup\n", is("R_1||hot soup")},
	{"legacy.csv", "V1,Q1\nResponseID,Say what you ate today.\nR_1,hot soup\n", is("R_1||hot soup")},
	{"through R.tsv", "ResponseId\tQ1\n1\tResponse ID\tSay what you ate today.\n2\t{ImportId}\t{ImportId}\n3\tR_1\thot soup\n", is("R_1||hot soup|column 1=3")},
	{"wide second row.tsv", "V1\tQ1\nNumber\tSay what you ate today.\tResponseID\n7\thot soup\n", is("1||hot soup|V1=7")},
	{"wide roles.tab", "n\tStory\nc\tstring\nmeta\tmeta\tclass\n7\thot soup\n", is("1||hot soup|n=7")},
	{"comment under header.tsv", "id\ttext\n# from R\n1\ta\thot soup\n2\tb\tmain sail\n", is("a||hot soup|column 1=1", "b||main sail|column 1=2")},
	{"monkey.csv", "Respondent ID,What did you eat?\n,Open-Ended Response\n11,hot soup\n", is("11||hot soup")},
	{"orange.tab", "Category\tStory\nfood sea\tstring\nclass\tmeta include=True\nfood\thot soup\n", is("1|food|hot soup")},
	{"no roles.tab", "n\tStory\nc\tstring\n\t\n1\thot soup\n", is("1||hot soup|n=1")},
	{"units.csv", "id,text,mass\n,,kg\na,hot soup,1\nb,main sail,2\n", is("a||hot soup|mass=1", "b||main sail|mass=2")},
	{"totals.csv", "id,text,mass\n,,-\na,hot soup,1\nsum,main sail,2\nTotal,,3\n", is("a||hot soup|mass=1", "sum||main sail|mass=2")},
	{"bracketed.csv", "id,text\n(no.),[free text]\na,hot soup\nb,main sail\n", is("a||hot soup", "b||main sail")},
	{"no units.csv", "id,text,mass\nz,,light\na,hot soup,1\nb,main sail,2\n", is("z|||mass=light", "a||hot soup|mass=1", "b||main sail|mass=2")},
	{"fenced.csv", "```csv\nid,text\na,hot soup\nb,main sail\n```\n", is("a||hot soup", "b||main sail")},
	{"prefixes.csv", "cD#Category,mS#Story\nfood,hot soup\n", is("1|food|hot soup")},
}

var cellSamples = []sample{
	{"missing.csv", "id,text\n1,NA\n2,#N/A\n3,\\N\n4, nan \n5,NA is sodium\n6,Nan\n", is("1||", "2||", "3||", "4||", "5||NA is sodium", "6||Nan")},
	{"lists.tsv", "id\ttokens\n1\t['hot', \"o'clock\", 'it\\'s']\n2\t[\"caf\\u00e9\",\"\\ud83d\\ude00\"]\n3\tc(\"hot\", \"soup\")\n4\t['hot' 'soup']\n5\t[[u'hot'], ['soup']]\n6\t{hot,soup}\n7\t[]\n8\t[laughs] soup [sighs]\n9\t(\"so he said\")\n",
		is("1||hot o'clock it's", "2||café 😀", "3||hot soup", "4||hot soup", "5||hot soup", "6||hot soup", "7||", "8||[laughs] soup [sighs]", "9||(\"so he said\")")},
	{"mail.csv", "id,message\n1,\"" + mailHead + "\n> Is it?\nIt is hot.\"\n", is("1||Soup\n\nIt is hot.")},
}

func TestSurveysAndCells(t *testing.T) {
	check(t, "csv", surveySamples)
	check(t, "csv", cellSamples)
}

func TestJSONWithNumbersThatAreNot(t *testing.T) {
	check(t, "json", []sample{
		{"a.jsonl", `{"id":"a","x":NaN,"text":"NaN \"NaN\" Infinity"}` + "\n" + `{"id":"b","x":[-Infinity,1],"text":NaN,"label":"y"}`, is(`a||NaN "NaN" Infinity`, "b|y||x=, 1")},
		{"cut.jsonl", `{"id":"a","text":"hot so…","extended_tweet":{"full_text":"hot soup"}}` + "\n" + `{"id":"b","text":"main sail"}`, is("a||hot soup", "b||main sail")},
		{"a.json", `{"x":{"0":NaN,"1":Infinity},"text":{"0":"hot soup","1":"main sail"}}`, is("1||hot soup", "2||main sail")},
	})
}

func TestMalletWithAnOddLine(t *testing.T) {
	for _, separator := range []string{"\t", " "} {
		lines, want := "", []string{}
		for d := range 6 {
			lines, want = lines+fmt.Sprintf("d%d%sfood%[2]shot soup\n", d, separator), append(want, fmt.Sprintf("d%d|food|hot soup", d))
			if d == 2 {
				lines += "d99\n"
			}
		}
		for _, format := range []string{"", "mallet"} {
			r := readNamed(t, corpus.ReadOptions{Format: format}, "a.txt", lines)
			r.Want(t, want...)
			r.WantNotice(t, "line 4 was left out")
		}
	}
}
