package xlsx_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tempera-lda/tempera/corpus"
	_ "github.com/tempera-lda/tempera/corpus/xlsx"
)

func Example() {
	options := corpus.Options{Read: corpus.ReadOptions{Sheet: "Reviews", TextColumn: "review"}}
	c, err := corpus.Load(context.Background(), options, "testdata/reviews.xlsx")
	if err != nil {
		log.Fatal(err)
	}
	for d := range c.NumDocuments() {
		fmt.Println(c.Info(d).ID, c.Info(d).Label, len(c.Tokens(d)), "tokens")
	}
	// Output:
	// 1 food 4 tokens
	// 2 sea 5 tokens
}
