package corpus

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/tempera-lda/tempera/corpus/internal/words"
	"github.com/tempera-lda/tempera/internal/testutil/shareddata"
)

// sampleLines returns model-written text: a line in each built-in language, in their
// order, and then lines of awkward cases.
func sampleLines(t testing.TB) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "rules-1.txt"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

func TestEachLanguageIsDetected(t *testing.T) {
	lines := sampleLines(t)[:16]
	mixed := mustBuild(t, Options{}, lines...)
	for i, l := range words.Builtin[:len(lines)] {
		detected, named := mustBuild(t, Options{}, lines[i]), mustBuild(t, Options{Language: l.Code}, lines[i])
		if got := detected.Summary().Languages; got[l.Name] != 1 {
			t.Errorf("%s is taken for %v", l.Name, got)
		}
		if got, want := tokensOf(mixed, i), tokensOf(named, 0); got != want {
			t.Errorf("%s among others gives %q, but alone %q", l.Name, got, want)
		}
		if s := named.Summary(); 5*s.Tokens > 4*s.TokensRead {
			t.Errorf("%s keeps %d of %d words: %s", l.Name, s.Tokens, s.TokensRead, tokensOf(named, 0))
		}
	}
}

func TestStopWordsBelongToTheirLanguage(t *testing.T) {
	texts := []string{"They die in the war, and the son of the man is in a car.", "Die Kinder und der Hund sind nicht in dem Haus, das war die Not."}
	for language, want := range map[string]string{
		"auto":  "die war son man car | kinder hund haus not",
		"en,de": "die war son man car | kinder hund haus", // named lists apply everywhere, but for ambiguous words
	} {
		if got := textsOf(mustBuild(t, Options{Language: language}, texts...)); got != want {
			t.Errorf("%s: got %q, want %q", language, got, want)
		}
	}
}

func TestForeignPassageLosesItsStopWords(t *testing.T) {
	text := strings.Repeat("Le bateau est dans le port avec les marins. ", 9) + "This book is for the use of anyone."
	if got := tokensOf(mustBuild(t, Options{}, text), 0); !strings.HasSuffix(got, "port marins book use") {
		t.Errorf("got %q", got)
	}
}

func TestOneWordIsNoLanguage(t *testing.T) {
	// "Ella" is a Spanish stop word, and "Dan" a Dutch one.
	c := mustBuild(t, Options{}, "It is the story of the singers and of their songs.", "Ella sings, Ella swings, ELLA scats", "Dan Dan Dan noodles")
	if got, want := textsOf(c), "story singers songs | ella sings ella swings ella scats | dan dan dan noodles"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// addedLanguages has a model-written sentence in each language that version 1 lacked.
func addedLanguages(t testing.TB) (names, texts []string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "languages.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		name, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		names, texts = append(names, name), append(texts, text)
	}
	return names, texts
}

func TestAddedLanguagesAreDetected(t *testing.T) {
	names, texts := addedLanguages(t)
	if len(names)+16 != len(Languages()) {
		t.Errorf("%d of %d languages have a text", len(names)+16, len(Languages()))
	}
	for i, name := range names {
		c := mustBuild(t, Options{}, texts[i])
		s := c.Summary()
		if s.Languages[name] != 1 || len(s.Warnings) > 0 || !slices.ContainsFunc(s.Dropped, func(d Drop) bool { return d.Reason == "stop_word" && d.Tokens >= 3 }) {
			t.Errorf("%s is taken for %v, with %q, and keeps %s", name, s.Languages, s.Warnings, tokensOf(c, 0))
		}
	}
}

func TestRareLanguageKeepsItsListInThePipeline(t *testing.T) {
	polish := "Kot śpi na dachu, bo słońce jest ciepłe i nikt go tam nie widzi."
	c := mustBuild(t, Options{MinDF: 1, MaxDF: 1}, append(slices.Repeat([]string{"The cat is on the roof of the barn."}, 200), polish)...)
	again, _ := c.Pipeline().Encode(Document{Text: polish})
	if got, want := tokensOf(c, 200), "kot śpi dachu słońce ciepłe widzi"; got != want || wordsOf(c, again) != want || len(c.pipeline.rules.Languages) != 17 {
		t.Errorf("got %q, then %q, with %d languages", got, wordsOf(c, again), len(c.pipeline.rules.Languages))
	}
}

func TestLanguageWithoutAListIsNotNamedAsItsNeighbour(t *testing.T) {
	for name, text := range map[string]string{
		"Faroese":       "Báturin fór út á sjógv í morgun, og hann kom ikki aftur fyrr enn seint á kvøldi, tí at veðrið var gott og nógvur fiskur var á grunninum við bygdina har tey búgva, søgdu børnini.",
		"Maltese":       "Il-bidwi qal li l-ħsad se jkun tajjeb jekk ma jkunx hemm riħ, u li t-tfal ta' ħuh se jiġu jgħinuh fl-għalqa wara l-iskola ma' sħabhom.",
		"Luxembourgish": "De Bauer huet gesot, datt d'Recolte dëst Joer gutt gëtt, wann et net ze vill reent, an datt seng Kanner him no der Schoul um Feld hëllefen, well hien dat net eleng fäerdeg bréngt.",
		"Mongolian":     "Өнөө өглөө малчин морио унаад голын эрэг рүү явсан бөгөөд тэр орой болтол гэртээ ирээгүй, учир нь хонь нь ууланд төөрсөн байв.",
		"Amharic":       "ገበሬው ዛሬ ጠዋት ወደ እርሻው ሄደ እና እስከ ማታ ድረስ ወደ ቤቱ አልተመለሰም",
	} {
		s := mustBuild(t, Options{}, text).Summary()
		if s.Languages[undeterminedLanguage] != 1 || len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], "no stop list") {
			t.Errorf("%s is taken for %v, with %q", name, s.Languages, s.Warnings)
		}
	}
}

func TestDocumentsWithoutWordsGetNoAdviceOnLanguage(t *testing.T) {
	if s := mustBuild(t, Options{}, "", "12 34", "?!").Summary(); strings.Contains(strings.Join(s.Warnings, " "), "language") {
		t.Errorf("got the warnings %q", s.Warnings)
	}
}

func TestGreekInCapitals(t *testing.T) {
	capitals := "ΟΙ ΨΑΡΑΔΕΣ ΕΙΝΑΙ ΜΕΣΑ ΣΤΟ ΚΑΪΚΙ ΟΤΑΝ ΦΥΣΑΕΙ"
	c := mustBuild(t, Options{StopWords: []string{"φυσάει"}}, capitals, capitals, "Οι ψαράδες από το καΐκι, ο νόμος και ο νομός, ο νόμος.")
	if got, want := textsOf(c), "ψαράδες καΐκι | ψαράδες καΐκι | ψαράδες καΐκι νόμος νομός νόμος"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if tokens, _ := c.Pipeline().Encode(Document{Text: "Ο ΝΟΜΟΣ ΚΑΙ ΟΙ ΨΑΡΑΔΕΣ"}); wordsOf(c, tokens) != "νόμος ψαράδες" {
		t.Errorf("new text gives %q", wordsOf(c, tokens))
	}
}

func TestDeclarationInEveryScript(t *testing.T) {
	for _, c := range []struct{ code, language, present, absent string }{
		{"ar", "arabic", "الحقوق حرية", "في من"},
		{"de", "german", "menschenrechte unveräußerlichen", "und der jeder"},
		{"el", "greek", "δικαίωμα ελευθερίας", "και της"},
		{"en", "english", "dignity rights co-operation", "the shall everyone"},
		{"es", "spanish", "educación derechos", "de los toda"},
		{"fr", "french", "homme éducation", "l'homme l qu d'une les"},
		{"hi", "hindi", "अधिकारों व्यक्ति", "के और है"},
		{"ja", "japanese", "権利 自由", "する の"},
		{"ru", "russian", "право свободу", "и каждый"},
		{"sv", "swedish", "rättigheter förklaring", "och äro"},
		{"th", undeterminedLanguage, "สิท ทธิ", "ิ"},
		{"tr", "turkish", "insanlık hakları işbu", "ve bir i̇nsanlık ınsanlık"},
		{"zh", "chinese", "权利 自由", "。"},
	} {
		t.Run(c.code, func(t *testing.T) {
			text, err := os.ReadFile(shareddata.Path(t, "udhr/"+c.code+".txt"))
			if err != nil {
				t.Fatal(err)
			}
			corpus := mustBuild(t, Options{}, strings.Split(strings.TrimSpace(string(text)), "\n")...)
			s, words := corpus.Summary(), wordSet(corpus.Vocabulary())
			if 10*s.Languages[c.language] < 9*s.Documents {
				t.Errorf("languages: %v", s.Languages)
			}
			if noted := slices.ContainsFunc(s.Notes, func(note string) bool { return strings.Contains(note, "pairs") }); noted != slices.Contains([]string{"ja", "th", "zh"}, c.code) {
				t.Errorf("notes: %q", s.Notes)
			}
			for word := range strings.FieldsSeq(c.present) {
				if !words[word] {
					t.Errorf("%q is missing", word)
				}
			}
			for word := range strings.FieldsSeq(c.absent) {
				if words[word] {
					t.Errorf("%q is kept", word)
				}
			}
			for word := range maps.Keys(words) {
				debris := func(r rune) bool { return r != '-' && !unicode.In(r, unicode.L, unicode.M) || unicode.IsUpper(r) }
				if strings.ContainsFunc(word, debris) || unicode.IsMark([]rune(word)[0]) {
					t.Errorf("%q is debris", word)
				}
			}
		})
	}
}

func TestTitlesWithoutStopWordsStayInOneLanguage(t *testing.T) {
	c, err := Load(t.Context(), Options{}, shareddata.Path(t, "dblp.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	if l := c.Summary().Languages; l["english"]+l[undeterminedLanguage] != c.NumDocuments() {
		t.Errorf("English titles are taken for %v", l)
	}
}
