package model

import (
	"context"
	"iter"
	"runtime"

	"github.com/tempera-lda/tempera/corpus"
)

// An Inference is the topic mix of a new text.
type Inference struct {
	// Shares has each topic's share, and adds up to 1. If no word is known, it
	// has the shares of the prior.
	Shares []float64 `json:"shares"`
	// Known and Unknown count the text's tokens that are and are not in the
	// vocabulary. Stop words are in neither.
	Known   int `json:"known"`
	Unknown int `json:"unknown"`
}

// Infer returns the topic mix of a text, which is treated as the training texts
// were. It uses no random numbers: a text always gets the same answer.
func (m *Model) Infer(text string) Inference { return m.inferDocument(corpus.Document{Text: text}) }

func (m *Model) inferDocument(doc corpus.Document) Inference {
	tokens, unknown := m.Corpus().Pipeline().Encode(doc)
	return Inference{Shares: m.InferTokens(tokens), Known: len(tokens), Unknown: unknown}
}

// InferTokens returns each topic's share of a document that is given as word
// ids. Their order does not matter, and ids beyond the vocabulary are ignored.
func (m *Model) InferTokens(tokens []uint32) []float64 {
	in := m.inferrers.Get().(*inferrer)
	shares := in.infer(tokens)
	m.inferrers.Put(in)
	return shares
}

// An Inferred is a document with its topic mix.
type Inferred struct {
	Document corpus.Document
	Inference
}

// InferAll infers a stream of documents on the given number of threads (0: all
// cores). It yields them in their order, each as soon as it is ready, and ends
// after the first error.
//
// It reads a little ahead in docs, on another goroutine. A loop that stops early
// waits for the read under way, unless ctx is cancelled.
func (m *Model) InferAll(ctx context.Context, docs iter.Seq2[corpus.Document, error], threads int) iter.Seq2[Inferred, error] {
	if cores := runtime.GOMAXPROCS(0); threads <= 0 || threads > cores {
		threads = cores
	}
	return func(yield func(Inferred, error) bool) {
		stop, stopped := make(chan struct{}), make(chan struct{})
		ordered, waiting := make(chan *job, readAhead*threads), make(chan *job, readAhead*threads)
		go func() {
			defer close(stopped)
			submit(docs, stop, ordered, waiting)
		}()
		defer func() {
			close(stop)
			receive(ctx.Done(), stopped)
		}()
		for range threads {
			go m.work(stop, waiting)
		}
		for {
			next, more := receive(ctx.Done(), ordered)
			if more {
				receive(ctx.Done(), next.done)
			}
			if err := ctx.Err(); err != nil {
				yield(Inferred{}, err)
				return
			}
			if !more || !yield(next.Inferred, next.err) || next.err != nil {
				return
			}
		}
	}
}

// readAhead is the number of documents in flight for each thread.
const readAhead = 32

type job struct {
	Inferred
	err  error
	done chan struct{}
}

// submit sends each document to all the queues, and closes them.
func submit(docs iter.Seq2[corpus.Document, error], stop <-chan struct{}, queues ...chan<- *job) {
	for _, queue := range queues {
		defer close(queue)
	}
	for doc, err := range docs {
		next := &job{Inferred: Inferred{Document: doc}, err: err, done: make(chan struct{})}
		for _, queue := range queues {
			select {
			case queue <- next:
			case <-stop:
				return
			}
		}
		if err != nil {
			return
		}
	}
}

func (m *Model) work(stop <-chan struct{}, waiting <-chan *job) {
	for {
		next, more := receive(stop, waiting)
		if !more {
			return
		}
		if next.err == nil {
			next.Inference = m.inferDocument(next.Document)
		}
		close(next.done)
	}
}

// receive takes a value from a channel, unless stop is closed first.
func receive[T any](stop <-chan struct{}, from <-chan T) (value T, ok bool) {
	select {
	case value, ok = <-from:
	case <-stop:
	}
	return value, ok
}
