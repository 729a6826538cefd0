package kernel

import "math/bits"

// A sparse token is one word of memory: its listed row within a tile, then the
// topic.
const (
	SparseRowBits   = 16
	sparseTopicBits = 16
	sparseTopicMask = 1<<sparseTopicBits - 1
	// SparseMaxTopics leaves one number for unused entries.
	SparseMaxTopics = sparseTopicMask
)

// SparseToken packs a token.
func SparseToken(row, topic int) uint32 { return uint32(row<<sparseTopicBits | topic) }

// SparseFields unpacks a token.
func SparseFields(token uint32) (row, topic int) {
	return int(token >> sparseTopicBits), int(token & sparseTopicMask)
}

// A Run is a stretch of tokens that share their held row.
type Run struct{ Row, Tokens uint32 }

// Sparse is one thread's state for sampling from lists of counts.
//
// Documents and words play alike in a topic's weight, so either may be the
// "held" side, whose row is spread out for a run of tokens, while the other is
// "listed". With factor = (held prior + held count) / (Vβ + total), the weight
// is factor · listed count + factor · listed prior. The first term takes one
// pass over a short list. The second is kept added up in groups of about √K
// topics, and is only searched when a draw falls into it.
type Sparse struct {
	heldPrior, listedPrior []float32
	factor                 []float32
	held, totals           []int32
	groups                 []float64 // the second term, by group
	smoothing              float64   // and in all
	groupBits              uint64
	topics                 int
	mass                   float32 // Vβ
	state                  uint64

	rows       []listRow // the tile's listed rows
	listTopics []uint16
	listCounts []int32

	gathered []float32 // the factors of a list's topics
	sums     []float32 // running sums down each lane
	before   [lanes]float32
	vector   bool
}

// Begin sets the priors, the topic totals and the random seed. mass is Vβ.
func (s *Sparse) Begin(heldPrior, listedPrior []float32, mass float32, totals []int32, seed uint64, vector bool) {
	if topics := len(totals); topics != s.topics {
		groupBits := bits.Len(uint(topics)) / 2
		*s = Sparse{
			topics: topics, groupBits: uint64(groupBits),
			factor: make([]float32, topics+1), held: make([]int32, topics+1), totals: make([]int32, topics),
			groups:   make([]float64, (topics-1)>>groupBits+1),
			gathered: make([]float32, Padded(topics)), sums: make([]float32, Padded(topics)),
		}
	}
	s.heldPrior, s.listedPrior, s.mass, s.state, s.vector = heldPrior, listedPrior, mass, seed, vector
	copy(s.totals, totals)
	clear(s.factor)
	clear(s.groups)
	s.smoothing = 0
	for k := range totals {
		s.smoothing += s.refresh(k)
	}
}

// Totals returns the topic totals after the draws since Begin.
func (s *Sparse) Totals() []int32 { return s.totals }

// refresh brings a topic's factor and group up to date with its counts, and
// returns the change that is due to s.smoothing.
func (s *Sparse) refresh(k int) float64 {
	factor := (float32(s.held[k]) + s.heldPrior[k]) / (float32(s.totals[k]) + s.mass)
	change := float64((float64(factor) - float64(s.factor[k])) * float64(s.listedPrior[k]))
	s.factor[k] = factor
	s.groups[k>>(s.groupBits&63)] += change
	return change
}

// Sample redraws tokens, run by run. Their listed rows count from firstListed.
func (s *Sparse) Sample(held, listed *Lists, firstListed int, runs []Run, tokens []uint32) {
	s.rows, s.listTopics, s.listCounts = listed.rows[firstListed:], listed.topics, listed.counts
	for _, run := range runs {
		s.hold(held, int(run.Row))
		if s.vector {
			sparseRunAVX2(s, tokens, int(run.Tokens))
		} else {
			s.runPortable(tokens[:run.Tokens])
		}
		s.release(held, int(run.Row), tokens[:run.Tokens])
		tokens = tokens[run.Tokens:]
	}
}

func (s *Sparse) hold(l *Lists, row int) {
	topics, counts := l.Row(row)
	smoothing := s.smoothing
	for i, topic := range topics {
		if counts[i] == 0 {
			break
		}
		s.held[topic] = counts[i]
		smoothing += s.refresh(int(topic))
	}
	s.smoothing = smoothing
}

// release writes the held row back. Its topics are among those that it had
// and those that the run's tokens have now.
func (s *Sparse) release(l *Lists, row int, tokens []uint32) {
	start, end := int(l.rows[row].start)*lanes, int(l.rows[row+1].start)*lanes
	topics, counts := l.topics[start:end], l.counts[start:end]
	n := 0
	for _, topic := range topics[:l.rows[row].used*lanes] {
		count := s.held[topic]
		topics[n], counts[n], s.held[topic] = topic, count, 0
		n += oneIf(count != 0)
	}
	for _, token := range tokens {
		topic := uint16(token)
		if count := s.held[topic]; count != 0 {
			topics[n], counts[n], s.held[topic] = topic, count, 0
			n++
		}
	}
	l.truncate(row, n)
	smoothing := s.smoothing
	for _, topic := range topics[:n] {
		smoothing += s.refresh(int(topic))
	}
	s.smoothing = smoothing
}
