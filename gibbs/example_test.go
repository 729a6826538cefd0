package gibbs_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/gibbs"
	"github.com/tempera-lda/tempera/model"
)

// sample returns 120 short texts on six themes.
func sample() *corpus.Corpus {
	c, err := corpus.Load(context.Background(), corpus.Options{}, "../testdata/sample.csv")
	if err != nil {
		log.Fatal(err)
	}
	return c
}

func ExampleTrain() {
	m, err := gibbs.Train(context.Background(), sample(), gibbs.Config{Topics: 6, Sweeps: 500})
	if err != nil {
		log.Fatal(err)
	}
	topic := floats.MaxIdx(m.Infer("A comet passed close to the sun, and its orbit changed.").Shares)
	fmt.Println(slices.ContainsFunc(m.TopWords(topic, 10), func(w model.Word) bool { return w.Text == "telescope" }))
	// Output: true
}

// Seed words name a topic, and several chains tell whether to trust it.
func ExampleTrain_seedWords() {
	m, err := gibbs.Train(context.Background(), sample(), gibbs.Config{
		Topics: 6, Sweeps: 300, Chains: 3,
		SeedWords: []model.SeedTopic{{Name: "cooking", Words: []string{"oven", "butter"}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	topic := floats.MaxIdx(m.Infer("Add garlic and salt to the sauce.").Shares)
	fmt.Printf("%s, found by %d of 3 chains\n", m.Name(topic), m.Support(topic))
	// Output: cooking, found by 3 of 3 chains
}

func ExampleTrain_resume() {
	c, cfg := sample(), gibbs.Config{Topics: 6, Sweeps: 200, Resume: true}
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	cfg.Checkpoint = filepath.Join(folder, "run.checkpoint")

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cfg.Progress = func(p gibbs.Progress) {
		if p.Sweep%100 == 0 {
			fmt.Println("sweep", p.Sweep)
		}
		if p.Sweep == 120 {
			cancel()
		}
	}
	_, err = gibbs.Train(ctx, c, cfg)
	fmt.Println(err)
	m, err := gibbs.Train(context.Background(), c, cfg)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.NumTopics(), "topics")
	// Output:
	// sweep 100
	// context canceled
	// sweep 200
	// 6 topics
}

// A trained model goes on with new documents, and learns their new words.
func ExampleTrain_further() {
	ctx := context.Background()
	old, err := model.Load("../testdata/v1.tempera")
	if err != nil {
		log.Fatal(err)
	}
	c, err := old.Corpus().Extend(ctx, func(yield func(corpus.Document, error) bool) {
		_ = yield(corpus.Document{Text: "Astronomers turned the telescope on a quasar."}, nil) &&
			yield(corpus.Document{Text: "The light of the quasar outshines all stars in the sky."}, nil)
	})
	if err != nil {
		log.Fatal(err)
	}
	m, err := gibbs.Train(ctx, c, gibbs.Config{Start: old, Sweeps: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Name(floats.MaxIdx(m.Infer("quasar").Shares)))
	// Output: astronomy
}
