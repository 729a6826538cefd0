package eval_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/eval"
	"github.com/tempera-lda/tempera/gibbs"
)

// Train on nine tenths of a corpus, and measure the model on the rest.
func Example() {
	ctx := context.Background()
	c, err := corpus.Load(ctx, corpus.Options{}, "../testdata/sample.csv")
	if err != nil {
		log.Fatal(err)
	}
	train, heldOut := eval.Split(c, 10)
	m, err := gibbs.Train(ctx, train, gibbs.Config{Topics: 6, Sweeps: 300})
	if err != nil {
		log.Fatal(err)
	}
	perplexity, err := eval.Perplexity(ctx, m, heldOut, eval.Options{})
	if err != nil {
		log.Fatal(err)
	}
	coherence, err := eval.Coherence(ctx, m, nil, eval.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("held out:", heldOut.NumDocuments())
	fmt.Println("twice as good as guessing:", 2*perplexity < float64(c.NumWords()))
	fmt.Println("top words meet more than by chance:", coherence.NPMI > 0)
	// Output:
	// held out: 12
	// twice as good as guessing: true
	// top words meet more than by chance: true
}

// Check whether two seeds find the same topics.
func ExampleCompare() {
	c, _, err := eval.Planted(eval.PlantedConfig{Topics: 3, Words: 300, Documents: 100})
	if err != nil {
		log.Fatal(err)
	}
	a, err := gibbs.Train(context.Background(), c, gibbs.Config{Topics: 3, Sweeps: 200, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	b, err := gibbs.Train(context.Background(), c, gibbs.Config{Topics: 3, Sweeps: 200, Seed: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("repeatability %.2f\n", eval.Compare(a, b).Repeatability)
	// Output: repeatability 1.00
}

// Check whether a trainer finds topics that are known to be there.
func ExamplePlanted() {
	c, truth, err := eval.Planted(eval.PlantedConfig{Topics: 4, Words: 400, Documents: 200})
	if err != nil {
		log.Fatal(err)
	}
	m, err := gibbs.Train(context.Background(), c, gibbs.Config{Topics: 4, Sweeps: 200})
	if err != nil {
		log.Fatal(err)
	}
	recovered, _ := truth.Recovery(m)
	fmt.Println(recovered, "of 4 recovered")
	// Output: 4 of 4 recovered
}
