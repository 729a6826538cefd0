package read_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/internal/testutil/readtest"
)

// tellingCells has, for each kind of table, cells that send the reader down its own path.
var tellingCells = [][]string{
	{"id", "text", "label", "# note", "total", "(kg)"},
	{"V1", "ResponseID", "StartDate", "{ImportId}", "Open-Ended Response"},
	{"s", "c", "string", "class", "meta", "cD#topic", "mS#text"},
	{"doc", "word", "n", "0", "2", "NA"},
	{"PT", "TI", "AB", "UT", "AU"},
	{"EID", "Title", "Abstract", "Year"},
}

// Fuzzing by bytes seldom spells a header, and then gives its rows another width.
func TestRaggedTablesAreReadOrRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 8000 {
		telling, width := tellingCells[random.IntN(len(tellingCells))], 1+random.IntN(4)
		var table strings.Builder
		for row := range 1 + random.IntN(7) {
			cells := make([]string, []int{width, width, width + 1, 1 + random.IntN(6)}[random.IntN(4)])
			for c := range cells {
				if cells[c] = telling[random.IntN(len(telling))]; random.IntN(4) < row {
					cells[c] = []string{"", fmt.Sprint(row), "hot soup", cells[c]}[random.IntN(4)]
				}
			}
			fmt.Fprintln(&table, strings.Join(cells, "\t"))
		}
		options := corpus.ReadOptions{Format: []string{"", "tsv", "tsv", "dtm"}[random.IntN(4)], HeaderRow: []int{0, 0, 0, -1, 1, 2}[random.IntN(6)]}
		func() {
			defer func() {
				if fault := recover(); fault != nil {
					t.Errorf("%q as %q with the header at %d: %v", table.String(), options.Format, options.HeaderRow, fault)
				}
			}()
			readtest.Bytes(t.Context(), options, []byte(table.String())).WantSound(t)
		}()
	}
}
