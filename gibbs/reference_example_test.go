package gibbs_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tempera-lda/tempera/annealing"
	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/gibbs"
)

// The paper's two-stage scheme: a hot spell, then steps at κ = n.
func ExampleReference() {
	ctx := context.Background()
	c, err := corpus.FromTexts(ctx, corpus.Options{Pretokenized: true},
		strings.Repeat("river boat ", 50), strings.Repeat("tax budget ", 50))
	if err != nil {
		log.Fatal(err)
	}
	chain, err := gibbs.NewReference(c, gibbs.ReferenceConfig{Topics: 2, Alpha: 0.1, Beta: 0.1, RandomScan: true})
	if err != nil {
		log.Fatal(err)
	}
	n := c.NumTokens()
	schedule := annealing.TwoStage(annealing.Stage{Kappa: 4, Steps: n * n}, annealing.Stage{Kappa: float64(n), Steps: n * n})
	if err := annealing.Run(ctx, chain, schedule, annealing.Options{}); err != nil {
		log.Fatal(err)
	}
	topics := chain.Assignments()
	fmt.Println("river and boat share a topic:", topics[0] == topics[1])
	fmt.Println("river and budget do:", topics[0] == topics[n-1])
	// Output:
	// river and boat share a topic: true
	// river and budget do: false
}
