package sidebar

import (
	"testing"

	"clx/tui/internal/pane"
)

func TestStackShortensTheFocusedPaneLast(t *testing.T) {
	for focused, want := range map[int][3]int{-1: {7, 9, 5}, 0: {11, 5, 5}} {
		parts := stack(pane.Rect{H: 21}, []int{12, 9, 5}, focused)
		if got := [3]int{parts[0].H, parts[1].H, parts[2].H}; got != want {
			t.Errorf("with the focus on %d the heights are %v, want %v", focused, got, want)
		}
	}
}
