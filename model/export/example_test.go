package export_test

import (
	"context"
	"log"
	"os"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/model"
	"github.com/tempera-lda/tempera/model/export"
)

func Example() {
	// A real model comes from gibbs.Train or model.Load.
	c, err := corpus.FromTokens([]string{"wheat", "ship"}, [][]uint32{{0, 0, 0}, {1, 1}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	m, err := model.New(model.Parts{Corpus: c, Assignments: []uint16{0, 0, 0, 1, 1}, Alpha: []float64{1, 1}, Beta: 1})
	if err != nil {
		log.Fatal(err)
	}
	if err := export.Write(context.Background(), os.Stdout, m, "topic-words", export.Options{Top: 1}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// topic,name,rank,word,share
	// 0,,1,wheat,0.8
	// 1,,1,ship,0.75
}
