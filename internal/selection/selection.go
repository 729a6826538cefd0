// Package selection gathers training runs into the table by which a number of
// topics, or a schedule, is chosen.
package selection

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/eval"
	"github.com/tempera-lda/tempera/model"
)

// A Run is what is kept of one trained model.
type Run struct {
	Topics     int     `json:"topics"`
	Schedule   string  `json:"anneal"`
	Seed       uint64  `json:"seed"`
	LogJoint   float64 `json:"log_joint"`
	Perplexity float64 `json:"perplexity"`
	NPMI       float64 `json:"npmi"`
	CV         float64 `json:"c_v"`
	Diversity  float64 `json:"diversity"`
	// Model has the topics without the documents. It is needed for
	// repeatability, and travels between processes by its WriteTo.
	Model *model.Model `json:"-"`
}

// Split holds out one document in every so many, or the last of fewer, and
// checks that there is something to train on and something to predict.
func Split(c *corpus.Corpus, every int) (train, heldOut *corpus.Corpus, err error) {
	if c.NumTokens() == 0 {
		return nil, nil, errors.New("no words are left to train on; 'tempera corpus' shows what was dropped and why")
	}
	train, heldOut = eval.Split(c, min(every, c.NumDocuments()))
	if train.NumTokens() == 0 {
		return nil, nil, errors.New("there are too few documents to hold any out; --chunk cuts long ones into parts")
	}
	for d := range heldOut.NumDocuments() {
		if len(heldOut.Tokens(d)) > 1 {
			return train, heldOut, nil
		}
	}
	return nil, nil, errors.New("none of the held-out documents has the two words that perplexity needs")
}

// Measure scores a model: perplexity on heldOut, coherence on its own documents.
func Measure(ctx context.Context, m *model.Model, heldOut *corpus.Corpus, options eval.Options) (Run, error) {
	perplexity, err := eval.Perplexity(ctx, m, heldOut, options)
	if err != nil {
		return Run{}, err
	}
	coherence, err := eval.Coherence(ctx, m, nil, options)
	if err != nil {
		return Run{}, err
	}
	diagnostics, err := eval.Diagnose(ctx, m, options)
	if err != nil {
		return Run{}, err
	}
	run := Run{
		Topics: m.NumTopics(), Schedule: m.Settings().Anneal, Seed: m.Settings().Seed, LogJoint: m.LogJoint(),
		Perplexity: perplexity, NPMI: coherence.NPMI, CV: coherence.CV, Diversity: diagnostics.Diversity,
	}
	run.Model, err = TopicsOnly(m)
	return run, err
}

// TopicsOnly returns m without its documents, which comparing does not need.
func TopicsOnly(m *model.Model) (*model.Model, error) {
	return model.New(model.Parts{
		Corpus: m.Corpus().Subset(nil), WordCounts: m.WordCounts(), Alpha: m.Alpha(), Beta: m.Beta(),
		Settings: m.Settings(), LogJoint: m.LogJoint(),
	})
}

// A Table has a row for each number of topics and schedule.
type Table struct {
	Rows []Row `json:"rows"`
	// Suggested is the number of topics to start with, and Reading says why.
	Suggested int      `json:"suggested_topics"`
	Reading   []string `json:"reading"`
}

// A Row sums up the runs that differ in seed alone.
type Row struct {
	Topics     int      `json:"topics"`
	Schedule   string   `json:"anneal"`
	LogJoint   Estimate `json:"log_joint"`
	Perplexity Estimate `json:"perplexity"`
	NPMI       Estimate `json:"npmi"`
	CV         Estimate `json:"c_v"`
	Diversity  Estimate `json:"diversity"`
	// Repeatability is taken over all pairs of runs. One run has none.
	Repeatability *Estimate `json:"repeatability,omitempty"`
	Runs          []Run     `json:"runs"`
}

// An Estimate is a mean with the standard deviation of the values behind it,
// which is 0 for a single value.
type Estimate struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
}

// Build makes the table of runs, whose order does not matter.
func Build(runs []Run) Table {
	byRow := func(a, b Run) int {
		return cmp.Or(cmp.Compare(a.Topics, b.Topics), cmp.Compare(a.Schedule, b.Schedule))
	}
	runs = slices.SortedFunc(slices.Values(runs), func(a, b Run) int {
		return cmp.Or(byRow(a, b), cmp.Compare(a.Seed, b.Seed))
	})
	var table Table
	for start, end := 0, 1; start < len(runs); end++ {
		if end == len(runs) || byRow(runs[start], runs[end]) != 0 {
			table.Rows = append(table.Rows, newRow(runs[start:end]))
			start = end
		}
	}
	table.read()
	return table
}

func newRow(runs []Run) Row {
	over := func(value func(Run) float64) Estimate {
		values := make([]float64, len(runs))
		for i, run := range runs {
			values[i] = value(run)
		}
		return estimate(values)
	}
	row := Row{
		Topics: runs[0].Topics, Schedule: runs[0].Schedule, Runs: runs,
		LogJoint:   over(func(r Run) float64 { return r.LogJoint }),
		Perplexity: over(func(r Run) float64 { return r.Perplexity }),
		NPMI:       over(func(r Run) float64 { return r.NPMI }),
		CV:         over(func(r Run) float64 { return r.CV }),
		Diversity:  over(func(r Run) float64 { return r.Diversity }),
	}
	var pairs []float64
	for i, a := range runs {
		for _, b := range runs[:i] {
			if a.Model != nil && b.Model != nil {
				pairs = append(pairs, eval.Compare(b.Model, a.Model).Repeatability)
			}
		}
	}
	if len(pairs) > 0 {
		row.Repeatability = new(estimate(pairs))
	}
	return row
}

func estimate(values []float64) Estimate {
	if len(values) == 1 {
		return Estimate{Mean: values[0]}
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return Estimate{mean, sd}
}
