package pane

import (
	"slices"
	"testing"
)

func TestCoveringCutsWideCharactersCleanly(t *testing.T) {
	c := NewCanvas(8, 2)
	c.Put(Rect{0, 0, 8, 1}, "東京大阪")
	c.Put(Rect{3, 0, 2, 1}, "ab")
	c.Put(Rect{5, 1, 9, 5}, "too long", "too low")
	if got, want := c.String(), "東 ab 阪\n     to…"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheTopmostHandlerOfEachKindAnswers(t *testing.T) {
	var heard []string
	c := NewCanvas(10, 10)
	c.On(c.Area(), Mouse{Click: func() { heard = append(heard, "pane") }, Wheel: func(int) {
		heard = append(heard, "wheel")
	}})
	c.On(c.Area().Line(2), Mouse{Click: func() { heard = append(heard, "row") }})
	c.Click(0, 2)
	c.Click(0, 3)
	c.Wheel(0, 2, 1)
	c.Click(10, 2)
	c.Disarm()
	c.Click(0, 2)
	if want := []string{"row", "pane", "wheel"}; !slices.Equal(heard, want) {
		t.Errorf("heard %v, want %v", heard, want)
	}
}

func TestCursorScrollsAsLittleAsItCan(t *testing.T) {
	var c Cursor
	for _, step := range []struct{ by, room, length, from, to int }{
		{4, 5, 20, 0, 5}, {1, 5, 20, 1, 6}, {-2, 5, 20, 1, 6}, {99, 5, 20, 15, 20}, {0, 8, 20, 12, 20}, {0, 5, 3, 0, 3},
		{0, 0, 0, 0, 0},
	} {
		c.Move(step.by, step.length)
		if from, to := c.Show(step.room, step.length); from != step.from || to != step.to {
			t.Errorf("%+v shows %d to %d", step, from, to)
		}
	}
}

func TestSplitsCoverTheRectangle(t *testing.T) {
	r := Rect{1, 2, 10, 4}
	if got, want := r.Columns(3), []Rect{{1, 2, 3, 4}, {4, 2, 3, 4}, {7, 2, 4, 4}}; !slices.Equal(got, want) {
		t.Errorf("columns %v, want %v", got, want)
	}
	if rest, bottom := r.CutBottom(9); !rest.Empty() || bottom != r {
		t.Errorf("too deep a cut gave %v and %v", rest, bottom)
	}
}
