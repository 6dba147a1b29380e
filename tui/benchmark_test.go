package tui

import (
	"fmt"
	"testing"
)

// BenchmarkFirstFrame runs from nothing to a frame with karate's three tables.
func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		start(b, Config{}).shows("4.726").lanes.close()
	}
}

// BenchmarkKeyPress is one key and its frame, with 100,000 rows in each of five tables.
func BenchmarkKeyPress(b *testing.B) {
	const rows = 100_000
	a := start(b, Config{Network: "ba:n=1000,m=10", Methods: paperMethods})
	a.rank.depth = rows
	a.keys("j")
	for _, id := range paperMethods {
		if got := len(a.rank.listings[id].rows()); got != rows {
			b.Fatalf("%s has %d rows", id, got)
		}
	}
	for _, size := range [][2]int{{80, 24}, {200, 60}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			a.rank.cursor.At = rows / 2
			a.resize(size[0], size[1])
			a.settle()
			for keys, i := [2]string{"j", "k"}, 0; b.Loop(); i++ {
				a.hurry(keys[i/50%2]).View()
			}
		})
	}
}

// BenchmarkFind is one search of 190,000 names, which runs in the background after each letter.
func BenchmarkFind(b *testing.B) {
	names := make([]string, 190_000)
	for i := range names {
		names[i] = fmt.Sprint("Person ", i)
	}
	network := linking(b, "people", names...)
	for b.Loop() {
		if nodes, err := matchNodes(b.Context(), network, "pe123", nil); err != nil || len(nodes) == 0 {
			b.Fatal("nothing found", err)
		}
	}
}
