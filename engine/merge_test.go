package engine

import (
	"context"
	"testing"
)

func TestPartsOfAnotherVersionAreRefused(t *testing.T) {
	net := parse(t, "a-b b-c c-d d-a a-c")
	plan := MatrixPlan{Methods: []string{"RA"}, Count: 1, Runs: 2}
	plan.Draw = func(context.Context, int) (*Network, error) { return net, nil }
	parts := map[string]Part{"old": {K: 1, N: 2, Program: "1.0"}, "new": {K: 2, N: 2, Program: "1.1"},
		"none": {K: 3, N: 2}}
	_, err := Merge([]string{"old", "new", "none"}, func(name string) ([]byte, error) {
		return MatrixPart(t.Context(), plan, Options{}, parts[name])
	})
	wantError(t, err, "new (part 2/2)", "made by version 1.1, not 1.0", "no part 3 of 2")
}
