package export

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tempera-lda/tempera/internal/safetext"
)

// AppendCell appends text as one CSV cell that a spreadsheet leaves as text.
// Unlike encoding/csv it also quotes semicolons and tabs, at which many
// spreadsheets would start a new cell, and with it perhaps a formula.
func AppendCell(line []byte, text string) []byte {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && !unicode.IsSpace(r) {
			return unicode.ReplacementChar
		}
		return r
	}, safetext.Cell(text))
	if !strings.ContainsAny(text, ",;\"\t\r\n") {
		return append(line, text...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// AppendShares appends a comma and a number for each share, and ends the line.
func AppendShares(line []byte, shares ...float64) []byte {
	for _, share := range shares {
		line = strconv.AppendFloat(append(line, ','), share, 'g', 9, 64)
	}
	return append(line, '\n')
}

// AppendTopicHeaders appends the headers that go with [AppendShares].
func AppendTopicHeaders(line []byte, topics int) []byte {
	for _, header := range topicHeaders(topics) {
		line = append(append(line, ','), header...)
	}
	return append(line, '\n')
}

func topicHeaders(topics int) []string {
	headers := make([]string, topics)
	for k := range headers {
		headers[k] = "topic_" + strconv.Itoa(k)
	}
	return headers
}

func appendInt(line []byte, n int) []byte { return strconv.AppendInt(line, int64(n), 10) }

// TopicWordsCSV writes a row for each topic and word.
func (w *Writer) TopicWordsCSV() {
	vocabulary := w.model.Corpus().Vocabulary()
	w.writeString("topic,name,rank,word,share\n")
	for k := range w.topics() {
		start := append(AppendCell(fmt.Appendf(nil, "%d,", k), w.model.Name(k)), ',')
		shares := w.model.WordShares(k)
		for rank, word := range Ranked(shares, w.top) {
			line := append(appendInt(append(w.line, start...), rank+1), ',')
			w.write(AppendShares(AppendCell(line, vocabulary[word]), shares[word]))
		}
	}
}

// DocumentTopicsCSV writes a row for each document and topic.
func (w *Writer) DocumentTopicsCSV() {
	keys := w.startDocumentHeader("topic", "share")
	w.writeString(",topic,share\n")
	var start []byte
	for d := range w.documents() {
		start = append(w.appendDocument(start[:0], d, keys), ',')
		shares := w.model.DocumentShares(d)
		topics := Ranked(shares, w.top)
		slices.Sort(topics)
		for _, k := range topics {
			w.write(AppendShares(appendInt(append(w.line, start...), k), shares[k]))
		}
	}
}

// DocumentTopicsWide writes a row for each document, with a column for each topic.
func (w *Writer) DocumentTopicsWide() {
	keys := w.startDocumentHeader(topicHeaders(w.model.NumTopics())...)
	w.write(AppendTopicHeaders(w.line, w.model.NumTopics()))
	for d := range w.documents() {
		w.write(AppendShares(w.appendDocument(w.line, d, keys), w.model.DocumentShares(d)...))
	}
}

// startDocumentHeader writes the headers that go with appendDocument, all
// different from the ones that will follow, and returns the metadata's keys.
func (w *Writer) startDocumentHeader(following ...string) []string {
	found := map[string]bool{}
	for d := range w.documents() {
		for key := range w.model.Corpus().Info(d).Metadata {
			found[key] = true
		}
	}
	headers, taken := []string{"document", "id", "label", "tokens"}, map[string]bool{}
	for _, header := range slices.Concat(headers, following) {
		taken[header] = true
	}
	line := append(w.line, strings.Join(headers, ",")...)
	keys := slices.Sorted(maps.Keys(found))
	for _, key := range keys {
		header := key
		for taken[header] || header != key && found[header] {
			header = "metadata_" + header
		}
		taken[header] = true
		line = AppendCell(append(line, ','), header)
	}
	w.write(line)
	return keys
}

func (w *Writer) appendDocument(line []byte, d int, keys []string) []byte {
	info := w.model.Corpus().Info(d)
	line = AppendCell(append(appendInt(line, d), ','), info.ID)
	line = AppendCell(append(line, ','), info.Label)
	line = appendInt(append(line, ','), len(w.model.Assignments(d)))
	for _, key := range keys {
		line = AppendCell(append(line, ','), info.Metadata[key])
	}
	return line
}

// Vocabulary writes the words, one a line, in the order of their ids.
func (w *Writer) Vocabulary() {
	vocabulary := w.model.Corpus().Vocabulary()
	for id := range w.upTo(len(vocabulary)) {
		w.writeString(safetext.Line(vocabulary[id]) + "\n")
	}
}
