package analyze_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/landscape"
	"github.com/tempera-lda/tempera/landscape/analyze"
)

// How long does the walk need to leave the lower mode of an Ising model?
func Example() {
	ctx := context.Background()
	model := landscape.Ising(100, 0.5, 5)
	model.PowerLaw = true
	l, err := landscape.NewPotts(model)
	if err != nil {
		log.Fatal(err)
	}
	chain, err := analyze.New(ctx, l)
	if err != nil {
		log.Fatal(err)
	}
	steps, err := chain.HittingTime(ctx, 0, 99) // the index is the number of up spins
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1e steps\n", steps)
	// Output: 1.3e+17 steps
}
