package setting

import "testing"

func TestNextRound(t *testing.T) {
	cases := []struct{ from, down, up float64 }{{0.1, 0.07, 0.15}, {0.1353, 0.1, 0.15}, {7, 5, 10}, {1000, 700, 1500}}
	for _, c := range cases {
		if down, up := NextRound(c.from, -1), NextRound(c.from, 1); down != c.down || up != c.up {
			t.Errorf("from %v the steps are %v and %v, want %v and %v", c.from, down, up, c.down, c.up)
		}
	}
}
