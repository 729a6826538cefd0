package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"regexp"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/gibbs"
	"github.com/tempera-lda/tempera/report"
)

func Example() {
	ctx := context.Background()
	c, err := corpus.Load(ctx, corpus.Options{}, "../testdata/sample.csv")
	if err != nil {
		log.Fatal(err)
	}
	m, err := gibbs.Train(ctx, c, gibbs.Config{Topics: 6, Sweeps: 100})
	if err != nil {
		log.Fatal(err)
	}
	var page bytes.Buffer // or a file, or an http.ResponseWriter
	if err := report.Write(ctx, &page, m, report.Options{Title: "Six themes"}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile("<title>.*</title>").FindString(page.String()))
	// Output: <title>Six themes</title>
}
