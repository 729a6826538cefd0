package parquet_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/corpus"
	_ "github.com/tempera-lda/tempera/corpus/parquet"
)

func Example() {
	for doc, err := range corpus.Read(context.Background(), corpus.ReadOptions{}, "testdata/reviews.parquet") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s (%s): %q\n", doc.ID, doc.Label, doc.Text)
	}
	// Output:
	// r1 (food): "The soup was hot and the bread was fresh."
	// r2 (sea): "Sailors hoisted the mainsail\nand left the harbour."
	// r3 (food): ""
}
