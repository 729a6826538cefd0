package load_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/landscape/load"
)

func ExampleGraph() {
	l, names, err := load.Graph("testdata/edges.csv", "testdata/values.csv", load.Options{Linear: true})
	if err != nil {
		log.Fatal(err)
	}
	law, _, err := l.Law(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.2f\n", names, law)
	// Output: [home road work] [0.33 0.17 0.50]
}
