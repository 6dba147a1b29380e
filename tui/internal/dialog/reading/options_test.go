package reading

import (
	"testing"

	"clx/datasets"
)

func TestArrowsStepThroughAnOptionsValues(t *testing.T) {
	var load datasets.Options
	options := optionsOf(&load)
	weight, header := options[2], options[3]
	for i, c := range []struct {
		by   int
		want string
	}{{-1, ""}, {1, "none"}, {1, "1"}, {1, "2"}, {-1, "1"}, {-1, "none"}, {-1, ""}} {
		if weight.step(c.by); load.Weight != c.want {
			t.Errorf("step %d gives the weight %q, want %q", i, load.Weight, c.want)
		}
	}
	for _, want := range []datasets.Header{datasets.HeaderPresent, datasets.HeaderAbsent, datasets.HeaderAuto} {
		if header.step(1); load.Header != want {
			t.Errorf("the header is %v, want %v", load.Header, want)
		}
	}
}
