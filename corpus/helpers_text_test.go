package corpus

import (
	"bytes"
	"iter"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func mustBuild(t testing.TB, options Options, texts ...string) *Corpus {
	t.Helper()
	c, err := FromTexts(t.Context(), options, texts...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func documentsOf(texts ...string) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for _, text := range texts {
			if !yield(Document{Text: text}, nil) {
				return
			}
		}
	}
}

// wordsOf shows word ids as words with spaces between them.
func wordsOf(c *Corpus, tokens []uint32) string {
	words := make([]string, len(tokens))
	for i, id := range tokens {
		words[i] = c.Vocabulary()[id]
	}
	return strings.Join(words, " ")
}

func tokensOf(c *Corpus, d int) string { return wordsOf(c, c.Tokens(d)) }

// textsOf shows a corpus with a bar between documents.
func textsOf(c *Corpus) string {
	texts := make([]string, c.NumDocuments())
	for d := range texts {
		texts[d] = tokensOf(c, d)
	}
	return strings.Join(texts, " | ")
}

func bytesOf(t testing.TB, c *Corpus) []byte {
	t.Helper()
	var saved bytes.Buffer
	if n, err := c.WriteTo(&saved); err != nil || n != int64(saved.Len()) {
		t.Fatal("WriteTo:", n, "of", saved.Len(), "bytes:", err)
	}
	return saved.Bytes()
}

// awkwardText draws from the scraps that the segmenter treats specially.
func awkwardText() *rapid.Generator[string] {
	scraps := rapid.SampledFrom(append(strings.Fields(`
		the of and with le les des une dans und der nicht ve bir için river rivers River running runs united states
		rivière maisons Häuser IRMAK İz l' 's ’ - co e . , ; : ! ? _ " ( ) 1984 XIV U.S. a@b.org http://x.io/a &amp; <br>
		東京 大学 の กา ธิ ΟΔΟΣ ﬁ fifteenletterss sixteenletterssx internationalization`),
		" ", " ", " ", " ", " ", " ", " ", " ", "\n", "\t", "\u00a0", "\u00ad", "\u0301", "\x00", "\xff", " united states "))
	return rapid.Custom(func(t *rapid.T) string {
		return strings.Join(rapid.SliceOfN(scraps, 0, 60).Draw(t, "scraps"), rapid.SampledFrom([]string{"", " "}).Draw(t, "joint"))
	})
}

func anyOptions() *rapid.Generator[Options] {
	return rapid.Custom(func(t *rapid.T) Options {
		flag := func(name string) bool { return rapid.IntRange(0, 2).Draw(t, name) == 2 }
		return Options{
			Language:  rapid.SampledFrom([]string{"", "", "none", "tr", "en,fr"}).Draw(t, "language"),
			StopWords: rapid.SampledFrom([][]string{nil, {"River"}, {"united states", "東京大学"}}).Draw(t, "stop words"),
			Stem:      flag("stem"), Phrases: flag("phrases"), Pretokenized: flag("pretokenized"),
			KeepStopWords: flag("keep stop words"), KeepNumbers: flag("keep numbers"),
			MinDF: rapid.IntRange(0, 2).Draw(t, "min df"), MaxDF: rapid.SampledFrom([]float64{0, 0.7}).Draw(t, "max df"),
		}
	})
}

// forManySeeds gives check the same values in every run.
func forManySeeds[T any](t *testing.T, seeds int, values *rapid.Generator[T], check func(value T)) {
	t.Helper()
	for seed := range seeds {
		value := values.Example(seed)
		if check(value); t.Failed() {
			t.Fatalf("seed %d: %#v", seed, value)
		}
	}
}
