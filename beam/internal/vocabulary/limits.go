package vocabulary

import "math"

// limits returns the fewest and the most documents that a word may be in. They
// are those of package corpus, to which a test holds them.
func limits(minDF int, maxDF float64, all census) (least, most int) {
	documents := all.Text.Documents
	filters := !all.Pretokenized && documents >= 50
	switch {
	case minDF > 0 || !filters:
		least = minDF
	case documents < 1000:
		least = 2
	case documents < 10_000:
		least = 3
	default:
		least = 5
	}
	switch {
	case maxDF > 1:
		return least, int(min(maxDF, float64(documents)))
	case maxDF > 0:
	case filters && all.Text.Tokens < 500*documents:
		maxDF = 0.9
	default:
		maxDF = 1
	}
	return least, int(math.Floor(maxDF * float64(documents) * (1 + 1e-12)))
}
