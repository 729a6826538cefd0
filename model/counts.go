package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Counts is a sparse table with a column for each topic. Row i is the elements
// of Topic and Count from Start[i] up to Start[i+1], with topics ascending.
type Counts struct {
	Start []int
	Topic []uint16
	Count []float32
}

// Row returns views of the topics and counts in row i.
func (c *Counts) Row(i int) (topics []uint16, counts []float32) {
	start, end := c.Start[i], c.Start[i+1]
	return c.Topic[start:end:end], c.Count[start:end:end]
}

func (c *Counts) appendRow(topics []uint16, counts []int) {
	c.Topic = append(c.Topic, topics...)
	for _, count := range counts {
		c.Count = append(c.Count, float32(count))
	}
	c.Start = append(c.Start, len(c.Topic))
}

func (c *Counts) validate(rows, numTopics int) error {
	if c == nil {
		return nil
	}
	if len(c.Start) != rows+1 {
		return fmt.Errorf("%d rows need %d starts, not %d", rows, rows+1, len(c.Start))
	}
	if c.Start[0] != 0 || c.Start[rows] != len(c.Topic) || len(c.Count) != len(c.Topic) {
		return fmt.Errorf("the rows span %d to %d, but there are %d topics and %d counts", c.Start[0], c.Start[rows], len(c.Topic), len(c.Count))
	}
	for row := range rows {
		if c.Start[row+1] < c.Start[row] || c.Start[row+1] > len(c.Topic) {
			return fmt.Errorf("row %d runs from %d to %d", row, c.Start[row], c.Start[row+1])
		}
		topics, counts := c.Row(row)
		for i, k := range topics {
			if int(k) >= numTopics || i > 0 && k <= topics[i-1] {
				return fmt.Errorf("row %d has topic %d out of order or range", row, k)
			}
			if count := counts[i]; !(count >= 0 && count <= math.MaxFloat32) {
				return fmt.Errorf("row %d has the count %g", row, count)
			}
		}
	}
	return nil
}

// A wordCount is one element of a topic's column.
type wordCount struct {
	word  uint32
	count float32
}

// columns returns the positive counts of each topic, the largest first.
func (c *Counts) columns(numTopics int) [][]wordCount {
	lengths := make([]int, numTopics)
	for _, k := range c.Topic {
		lengths[k]++
	}
	columns, room := make([][]wordCount, numTopics), make([]wordCount, len(c.Topic))
	for k, length := range lengths {
		columns[k], room = room[:0:length], room[length:]
	}
	for word := range len(c.Start) - 1 {
		topics, counts := c.Row(word)
		for i, k := range topics {
			if counts[i] > 0 {
				columns[k] = append(columns[k], wordCount{uint32(word), counts[i]})
			}
		}
	}
	for _, column := range columns {
		slices.SortFunc(column, func(a, b wordCount) int {
			return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.word, b.word))
		})
	}
	return columns
}
