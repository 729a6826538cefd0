package gibbs

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tempera-lda/tempera/corpus"
)

// A Reference is the tempered collapsed Gibbs sampler at its plainest, for
// reading and for experiments; [Train] is the fast one. With a token of word v
// in document d taken out of the counts, it gets topic k with probability
// proportional to
//
//	ρ̃(k;σ) = (α + σ·ℓ_d(k)) · (β + σ·m_k(v)) / (V·β + σ·m_k)
//
// where σ = κ/n for n tokens and V words; ℓ_d(k), m_k(v) and m_k count the
// tokens of topic k in the document, of the word, and in all. This is ordinary
// collapsed Gibbs sampling with the priors α/σ and β/σ.
//
// It is an annealing.Chain whose step redraws one token, so a sweep is n steps.
type Reference struct {
	alpha, beta float64
	randomScan  bool
	rng         *rand.Rand

	tokens []referenceToken
	topic  []uint16 // of each token
	next   int      // the token that a sweep has reached

	inDocument [][]float64 // ℓ_d(k)
	ofWord     [][]float64 // m_k(v)
	inAll      []float64   // m_k
	cumulative []float64
}

type referenceToken struct{ document, word uint32 }

// ReferenceConfig sets up a [Reference]. Topics and both priors must be given.
type ReferenceConfig struct {
	Topics      int
	Alpha, Beta float64 // for each topic, and for each word
	Seed        uint64
	// RandomScan picks each token at random, as the paper does, not in order.
	RandomScan bool
	// Start has a topic for each token, in corpus order. Nil draws them uniformly.
	Start []uint16
}

// Advance redraws the topic of steps tokens at the inverse temperature kappa.
func (r *Reference) Advance(kappa float64, steps int) error {
	if !(kappa >= 0) || math.IsInf(kappa, 0) {
		return fmt.Errorf("kappa is %v; it must be finite and not negative", kappa)
	}
	sigma := kappa / float64(len(r.tokens))
	for range steps {
		i := r.pick()
		r.count(i, -1)
		r.topic[i] = r.draw(r.tokens[i], sigma)
		r.count(i, +1)
	}
	return nil
}

// draw chooses a topic for token with the weights ρ̃(k;σ).
func (r *Reference) draw(token referenceToken, sigma float64) uint16 {
	inDocument, ofWord := r.inDocument[token.document], r.ofWord[token.word]
	words := float64(len(r.ofWord))
	total := 0.0
	for k, inAll := range r.inAll {
		total += (r.alpha + sigma*inDocument[k]) * (r.beta + sigma*ofWord[k]) / (words*r.beta + sigma*inAll)
		r.cumulative[k] = total
	}
	k, u := 0, r.rng.Float64()*total
	for k < len(r.cumulative)-1 && r.cumulative[k] <= u {
		k++
	}
	return uint16(k)
}

func (r *Reference) pick() int {
	if r.randomScan {
		return r.rng.IntN(len(r.tokens))
	}
	i := r.next
	r.next = (i + 1) % len(r.tokens)
	return i
}

// count puts token i into the counts, or takes it out.
func (r *Reference) count(i int, change float64) {
	token, k := r.tokens[i], r.topic[i]
	r.inDocument[token.document][k] += change
	r.ofWord[token.word][k] += change
	r.inAll[k] += change
}

// Assignments returns a copy of each token's topic, in corpus order.
func (r *Reference) Assignments() []uint16 { return slices.Clone(r.topic) }

// NewReference returns a sampler for c. Its count tables are dense, at eight
// bytes for each topic of each word and document.
func NewReference(c *corpus.Corpus, cfg ReferenceConfig) (*Reference, error) {
	if err := cfg.validate(c); err != nil {
		return nil, err
	}
	r := &Reference{
		alpha: cfg.Alpha, beta: cfg.Beta, randomScan: cfg.RandomScan,
		rng:        rand.New(rand.NewPCG(cfg.Seed, 0)),
		topic:      slices.Clone(cfg.Start),
		inDocument: referenceTable(c.NumDocuments(), cfg.Topics),
		ofWord:     referenceTable(c.NumWords(), cfg.Topics),
		inAll:      make([]float64, cfg.Topics),
		cumulative: make([]float64, cfg.Topics),
	}
	for d := range c.NumDocuments() {
		for _, word := range c.Tokens(d) {
			r.tokens = append(r.tokens, referenceToken{uint32(d), word})
			if cfg.Start == nil {
				r.topic = append(r.topic, uint16(r.rng.IntN(cfg.Topics)))
			}
			r.count(len(r.tokens)-1, +1)
		}
	}
	return r, nil
}

func (cfg ReferenceConfig) validate(c *corpus.Corpus) error {
	switch {
	case c == nil || c.NumTokens() == 0:
		return errors.New("the corpus has no tokens")
	case cfg.Topics < 1 || cfg.Topics > math.MaxUint16:
		return fmt.Errorf("the number of topics is %d; it must be from 1 to %d", cfg.Topics, math.MaxUint16)
	case !(cfg.Alpha > 0 && cfg.Beta > 0) || math.IsInf(cfg.Alpha+cfg.Beta, 0):
		return fmt.Errorf("alpha is %v and beta is %v; both must be positive and finite", cfg.Alpha, cfg.Beta)
	case cfg.Start != nil && len(cfg.Start) != c.NumTokens():
		return fmt.Errorf("the start has %d topics for %d tokens", len(cfg.Start), c.NumTokens())
	case cfg.Start != nil && int(slices.Max(cfg.Start)) >= cfg.Topics:
		return fmt.Errorf("the start uses topic %d, but topics go from 0 to %d", slices.Max(cfg.Start), cfg.Topics-1)
	}
	return nil
}

func referenceTable(rows, topics int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*topics), topics))
}
