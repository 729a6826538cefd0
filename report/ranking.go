package report

import "slices"

type scored struct {
	item  int
	score float64
}

// A ranking keeps the items of highest score, best first; of equals, the earliest.
type ranking struct {
	size  int
	items []scored
}

func (r *ranking) admits(score float64) bool {
	return len(r.items) < r.size || score > r.items[r.size-1].score
}

func (r *ranking) offer(item int, score float64) {
	if !r.admits(score) {
		return
	}
	at := len(r.items)
	for at > 0 && r.items[at-1].score < score {
		at--
	}
	r.items = slices.Insert(r.items, at, scored{item, score})
	r.items = r.items[:min(len(r.items), r.size)]
}
