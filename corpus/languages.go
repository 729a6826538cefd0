package corpus

import (
	"context"
	"fmt"
	"slices"

	"github.com/tempera-lda/tempera/corpus/internal/words"
)

const (
	undeterminedLanguage = "undetermined"
	// undetermined is the place of that name among the languages.
	undetermined = words.MaxLanguages
	// A document with this many words and hardly a stop word is in no language we know.
	wordsToTellLanguage = 30
)

// A languageTally is what one worker knows of its documents' languages.
type languageTally struct {
	evidence words.Evidence // scratch

	// Before the corpus's languages are settled.
	counts words.LanguageCounts
	sample words.Sample

	// After, by language.
	documents [undetermined + 1]int
	samples   [undetermined + 1]words.Sample
}

// countLanguages hears what a document says about the languages of the corpus.
func (w *worker) countLanguages(forms []uint32, place int) {
	if t := &w.languages; len(w.Rules.Languages) > 1 {
		w.Weigh(forms, &t.evidence)
		t.counts.Count(&t.evidence)
		t.sample.Add(w.Lexicon, forms, place)
	}
}

// settleLanguages finds the languages of a new corpus, and reports whether its text bears
// out the main one.
func (b *builder) settleLanguages(ctx context.Context) (supported bool, err error) {
	if b.options == nil || len(b.rules.Languages) == 0 {
		return true, nil
	}
	if b.rules.DropDuplicates { // the copies had to go first
		if err := b.eachDocument(ctx, func(w *worker, d int, forms []uint32) { w.countLanguages(forms, d) }); err != nil {
			return false, err
		}
	}
	var counts words.LanguageCounts
	var lexicons []*words.Lexicon
	for _, w := range b.workers {
		counts.Add(&w.languages.counts)
		lexicons = append(lexicons, w.Lexicon)
	}
	return b.rules.SettleLanguages(&counts, b.documents, b.sample(func(t *languageTally) *words.Sample { return &t.sample }), lexicons)
}

func (b *builder) sample(of func(*languageTally) *words.Sample) []string {
	var samples []*words.Sample
	for _, w := range b.workers {
		samples = append(samples, of(&w.languages))
	}
	return words.JoinSamples(samples)
}

// detect returns the language in which to treat a document, and counts it.
func (w *worker) detect(forms []uint32, mainSupported bool) int {
	t, language := &w.languages, w.Rules.MainLanguage
	counted := language
	if len(w.Rules.Languages) > 1 {
		w.Weigh(forms, &t.evidence)
		language = t.evidence.DocumentLanguage(w.Rules)
		if counted = language; !t.evidence.Supports(language) && (t.evidence.Words >= wordsToTellLanguage || !mainSupported || language != w.Rules.MainLanguage) {
			counted = undetermined
		}
		t.samples[counted].Add(w.Lexicon, forms, w.batch)
	}
	t.documents[counted]++
	return language
}

// recordLanguages counts the documents of each language. Those whose language does not
// stand a second check count as undetermined, with a warning.
func (b *builder) recordLanguages() {
	r, t := b.rules, &b.tally
	var documents [undetermined + 1]int
	for _, w := range b.workers {
		for i, count := range w.languages.documents {
			documents[i] += count
		}
	}
	sample := func(language int) []string {
		return b.sample(func(t *languageTally) *words.Sample { return &t.samples[language] })
	}
	verdicts, unknown := make([]words.Verdict, len(r.Languages)), documents[undetermined]
	for i := range r.Languages {
		if verdicts[i] = words.Confirmed; documents[i] > 0 && len(r.Languages) > 1 {
			verdicts[i] = r.Verify(sample(i), i)
		}
		if verdicts[i] == words.Doubtful {
			unknown += documents[i]
		}
	}
	doubted, largest := 0, undetermined
	for i, l := range r.Languages {
		// Text without a stop list matches one or another by chance.
		if verdicts[i] == words.Confirmed || verdicts[i] == words.Plausible && 2*unknown <= b.documents {
			t.countLanguage(l.Name, documents[i])
		} else if doubted += documents[i]; documents[i] > documents[largest] || largest == undetermined && documents[i] == documents[largest] {
			largest = i
		}
		if r.Stem && l.Stem == nil && t.Languages[l.Name] > 0 && l.Name != "chinese" && l.Name != "japanese" {
			t.note(fmt.Sprintf("There is no stemmer for %s, so its words are kept whole.", l.Name))
		}
	}
	unknown = documents[undetermined] + doubted
	t.countLanguage(undeterminedLanguage, unknown)
	if t.Languages["croatian"]+t.Languages["serbian"] > 0 && !r.NamesLanguages() {
		t.note("Bosnian and Montenegrin have the stop words of Croatian and Serbian, and are counted as one of those.")
	}

	if slices.ContainsFunc(b.workers, func(w *worker) bool { return w.SawPairs }) {
		t.note("Text in a script without spaces for which there is no dictionary, such as Thai, was cut into overlapping character pairs. " +
			"Topics are better if a word segmenter splits it first and it is read as pretokenized.")
	}
	if (r.DropStopWords || r.Stem) && 50*unknown > b.documents {
		// Documents without a word have no language to find.
		if text := sample(largest); len(text) > 0 {
			b.warnOfUnknownLanguage(unknown, largest, words.Guess(text))
		}
	}
}

// warnOfUnknownLanguage is given the language that most of the documents were taken for,
// and what their letters suggest.
func (b *builder) warnOfUnknownLanguage(documents, takenFor int, guess string) {
	r, t := b.rules, &b.tally
	treated := r.Languages[r.DefaultLanguage()].Name
	if takenFor != undetermined {
		treated = r.Languages[takenFor].Name
	}
	many := 5*documents > b.documents
	switch {
	case takenFor == undetermined && guess == treated:
		if many && r.DropStopWords {
			t.note(fmt.Sprintf("Many documents have hardly any stop words of a known language, and were treated as %s. "+
				"If they are in another language, give a stop list for it; if their words are already chosen, read them as pretokenized.", treated))
		}
	case guess != "" && !slices.Contains(words.LanguageNames(), guess):
		t.warn(fmt.Sprintf("%d of %d documents seem to be in %s or a language like it, for which there is no stop list; they were treated as %s. "+
			"Give your own with --stopwords and --language none.", documents, b.documents, guess, treated))
	case many || takenFor != undetermined:
		t.warn(fmt.Sprintf("The language of %d of %d documents is not recognized, and there may be no stop list for it; they were treated as %s. "+
			"Name it with --language, or give your own list with --stopwords and --language none. If their words are already chosen, use --pretokenized.",
			documents, b.documents, treated))
	}
}

func (t *tally) countLanguage(name string, documents int) {
	if documents > 0 {
		if t.Languages == nil {
			t.Languages = map[string]int{}
		}
		t.Languages[name] += documents
	}
}
