package tui

import (
	"fmt"
	"strconv"
	"testing"

	"clx/tui/internal/casefile"
)

// BenchmarkFirstFrame runs from nothing to a frame with karate's three tables.
func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		start(b, Config{}).shows("4.726").lanes.Close()
	}
}

// BenchmarkKeyPress is one key and its frame, with over 100,000 rows in each of five tables. It
// should stay under 4 ms.
func BenchmarkKeyPress(b *testing.B) {
	a := start(b, Config{Network: "ba:n=1000,m=10", Methods: paperMethods})
	for range 7 { // each fetch makes the lists three times as long
		a.keys("G")
	}
	a.resize(200, 60) // wide enough for the count
	a.settle().shows("72,900 of 218,700+")
	for _, size := range [][2]int{{80, 24}, {200, 60}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			a.resize(size[0], size[1])
			a.settle()
			for upOrDown, i := [2]string{"j", "k"}, 0; b.Loop(); i++ {
				a.hurry(upOrDown[i/50%2]).View()
			}
		})
	}
}

// BenchmarkKeyPressOnLongNames has names that must be shortened, and should stay under 4 ms too.
func BenchmarkKeyPressOnLongNames(b *testing.B) {
	for _, page := range [][]string{nil, {"m"}, {"m", "m"}, {":"}} {
		for _, size := range [][2]int{{80, 24}, {160, 45}} {
			b.Run(fmt.Sprintf("%s/%dx%d", page, size[0], size[1]), func(b *testing.B) {
				a := start(b, Config{Network: firms(b), Methods: paperMethods}).keys(page...)
				a.resize(size[0], size[1])
				a.settle()
				for upOrDown, i := [2]string{"down", "up"}, 0; b.Loop(); i++ {
					a.hurry(upOrDown[i/50%2]).View()
				}
			})
		}
	}
}

// BenchmarkKeyPressOnACase has a thousand marks, among which every row on screen is looked up.
func BenchmarkKeyPressOnACase(b *testing.B) {
	config := Config{Network: "ba:n=1000,m=10"}
	recipe := config.recipe()
	for i := range 1000 {
		ends := casefile.Ends{Source: strconv.Itoa(i), Target: strconv.Itoa((7*i + 1) % 1000)}
		recipe.Marks = append(recipe.Marks, casefile.Mark{Ends: ends, Status: casefile.Dismissed})
	}
	a := start(b, Config{Recipe: &recipe})
	a.resize(160, 45)
	a.settle().shows("5 Leads")
	for upOrDown, i := [2]string{"j", "k"}, 0; b.Loop(); i++ {
		a.hurry(upOrDown[i/50%2]).View()
	}
}
