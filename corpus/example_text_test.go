package corpus_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/corpus"
)

func ExampleFromTexts() {
	c, err := corpus.FromTexts(context.Background(), corpus.Options{Stem: true},
		"The boats didn’t leave the harbour in 1984, and the other boats sank.",
		"Write to crew@example.org about the captain's boat.",
		"L'homme et les marins sont dans le port.",
	)
	if err != nil {
		log.Fatal(err)
	}
	for d := range c.NumDocuments() {
		var words []string
		for _, id := range c.Tokens(d) {
			words = append(words, c.Vocabulary()[id])
		}
		fmt.Println(c.Info(d).ID, words)
	}
	fmt.Println(c.Summary().Languages)
	// Output:
	// 1 [boats leave harbour boats sank]
	// 2 [write captain boats]
	// 3 [homme marins port]
	// map[english:2 french:1]
}

func ExamplePipeline_Encode() {
	c, err := corpus.FromTexts(context.Background(), corpus.Options{}, "The boat is in the harbour.")
	if err != nil {
		log.Fatal(err)
	}
	tokens, unknown := c.Pipeline().Encode(corpus.Document{Text: "A HARBOUR without a lighthouse"})
	fmt.Println(c.Vocabulary(), tokens, unknown)
	// Output: [boat harbour] [1] 1
}

func ExampleCorpus_Extend() {
	ctx := context.Background()
	c, err := corpus.FromTexts(ctx, corpus.Options{}, "The boat is in the harbour.")
	if err != nil {
		log.Fatal(err)
	}
	c, err = c.Extend(ctx, func(yield func(corpus.Document, error) bool) {
		yield(corpus.Document{Text: "An anchor for the boat"}, nil)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Vocabulary(), c.Tokens(0), c.Tokens(1))
	// Output: [boat harbour anchor] [0 1] [2 0]
}
