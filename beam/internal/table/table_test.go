package table

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const rows, topics = 6, 4

type dense [rows][topics]int64

func randomDense(rng *rand.Rand) (d dense) {
	for range rng.IntN(30) {
		d[rng.IntN(rows)][rng.IntN(topics)] += 1 << rng.IntN(40)
	}
	return d
}

func (d dense) table() (t Table) {
	for row := range d {
		for topic, count := range d[row] {
			if count != 0 {
				t = append(t, NewCell(row, uint16(topic), count))
			}
		}
	}
	return t
}

func denseOf(t Table) (d dense) {
	for row := range d {
		for _, cell := range t.TakeRow(row) {
			d[row][cell.Topic()] = cell.Count
		}
	}
	return d
}

func TestArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		a, b := randomDense(rng), randomDense(rng)
		want := a
		for row := range b {
			for topic, count := range b[row] {
				want[row][topic] += count
			}
		}
		sum := a.table().Plus(b.table())
		if !slices.Equal(sum, want.table()) {
			t.Fatalf("%v + %v = %v", a, b, denseOf(sum))
		}
		if !sum.Subtract(b.table()) || denseOf(sum) != a {
			t.Fatalf("%v - %v = %v", want, b, denseOf(sum))
		}
		if a != want && a.table().Subtract(want.table()) {
			t.Fatalf("%v was found in %v", want, a)
		}
	}
}

func TestEncoding(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		want := randomDense(rng).table()
		data, _ := want.MarshalBinary()
		var got Table
		if err := got.UnmarshalBinary(data); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v came back as %v, %v", want, got, err)
		}
		for length := range data {
			if got.UnmarshalBinary(data[:length]) == nil {
				t.Fatalf("%d bytes of %d passed for a table", length, len(data))
			}
		}
	}
}
