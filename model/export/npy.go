package export

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
)

// topicWordsNPY writes a NumPy array of topics by words.
func (w *writer) topicWordsNPY() {
	w.writeNPY(w.model.NumTopics(), w.model.Corpus().NumWords(), w.model.WordShares)
}

// documentTopicsNPY writes a NumPy array of documents by topics.
func (w *writer) documentTopicsNPY() {
	w.writeNPY(w.model.Corpus().NumDocuments(), w.model.NumTopics(), w.model.DocumentShares)
}

// writeNPY streams a float64 matrix in version 1.0 of NumPy's format.
func (w *writer) writeNPY(rows, columns int, row func(int) []float64) {
	const (
		magic      = "\x93NUMPY\x01\x00"
		headerSize = 128 - len(magic) - 2 // the data starts at a multiple of 64
	)
	header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }", rows, columns)
	w.write(binary.LittleEndian.AppendUint16([]byte(magic), uint16(headerSize)))
	w.writeString(header + strings.Repeat(" ", headerSize-len(header)-1) + "\n")
	for i := range w.upTo(rows) {
		line := w.line
		for _, value := range row(i) {
			line = binary.LittleEndian.AppendUint64(line, math.Float64bits(value))
		}
		w.write(line)
	}
}
