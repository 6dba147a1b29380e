package pairtable

import (
	"reflect"
	"testing"

	"clx/tui/internal/pane"
)

func TestTableGrid(t *testing.T) {
	area, widths := pane.Rect{W: 60, H: 16}, Widths{Full: 30, Narrow: 20, least: 15}
	for count, want := range map[int][]pane.Rect{
		1: {{W: 60, H: 16}},
		3: {{W: 20, H: 16}, {X: 20, W: 20, H: 16}, {X: 40, W: 20, H: 16}},
		5: {{W: 20, H: 8}, {X: 20, W: 20, H: 8}, {X: 40, W: 20, H: 8}, {Y: 8, W: 30, H: 8}, {X: 30, Y: 8, W: 30, H: 8}},
	} {
		if got := tableGrid(area, count, widths); !reflect.DeepEqual(got, want) {
			t.Errorf("%d tables go in %v, want %v", count, got, want)
		}
	}
	if got := len(tableGrid(area, 13, widths)); got != 6 {
		t.Errorf("%d of 13 tables are shown, want 6", got)
	}
}
