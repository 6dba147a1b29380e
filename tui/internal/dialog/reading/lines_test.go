package reading

import (
	"slices"
	"testing"

	"clx/datasets"
	"clx/tui/internal/readopt"
)

func TestArrowsStepThroughTheColumns(t *testing.T) {
	columns := []datasets.Column{{Name: "Account"}, {Name: "paid"}, {Name: "account"}, {Name: "7"}}
	weight, _ := readopt.Find(datasets.OptionWeight)
	l := line{Option: weight}
	for _, want := range []string{"none", "1", "paid", "3", "4", ""} {
		if l.value = l.stepped(1, columns); l.value != want {
			t.Errorf("the weight is %q, want %q", l.value, want)
		}
	}
}

func TestEveryOptionHasALineAndReadsBack(t *testing.T) {
	var load datasets.Options
	for _, option := range readopt.All {
		option.Set(&load, append(slices.Clone(option.Choices), readopt.Yes)[0])
	}
	load.Where = append(load.Where, "a>1")
	back := optionsOf(linesOf(load, false), datasets.Options{})
	for _, option := range readopt.All {
		if got, want := option.Get(&back), option.Get(&load); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s reads back as %q, want %q", option.Flag, got, want)
		}
	}
}
