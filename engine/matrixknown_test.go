package engine_test

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"clx/datasets"
	"clx/engine"
)

func TestKnownCellsSpareWorkAndChangeNothing(t *testing.T) {
	draw, _ := datasets.Draws("ba:n=30,m=2", 1)
	// fill also counts the progress reports that come from G.
	fill := func(known *engine.KnownCells, removed int, methods ...string) (result string, byG int64) {
		var reports atomic.Int64
		ctx := engine.WithProgress(context.Background(), func(p engine.Progress) {
			if strings.Contains(p.Phase, "G: ") {
				reports.Add(1)
			}
		})
		plan := engine.MatrixPlan{Draw: draw, Methods: methods, Count: removed, Runs: 3, Known: known}
		matrix, err := engine.Matrix(ctx, plan, engine.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprintf("%+v", *matrix), reports.Load()
	}
	known := &engine.KnownCells{}
	if _, byG := fill(known, 4, "G", "RA"); byG == 0 {
		t.Fatal("G reported no work")
	}
	if _, byG := fill(known, 4, "G"); byG > 0 {
		t.Error("G's cell was computed again")
	}
	for _, removed := range []int{4, 5} {
		got, _ := fill(known, removed, "J", "RA", "G", engine.Random)
		want, _ := fill(nil, removed, "J", "RA", "G", engine.Random)
		if got != want {
			t.Errorf("with known cells the matrix is\n%s\nnot\n%s", got, want)
		}
	}
}

func TestKnownCellsTellWhichMethodsTheCellInHandNeeds(t *testing.T) {
	draw, _ := datasets.Draws("ba:n=30,m=2", 1)
	known, withoutJ := &engine.KnownCells{}, map[bool]int{}
	ctx := engine.WithProgress(t.Context(), func(p engine.Progress) {
		if !strings.Contains(p.Phase, "G: ") {
			return
		}
		withoutJ[known.Filling([]string{"G"})]++
		if known.Filling([]string{"J"}) || !known.Filling([]string{"J", "G"}) {
			t.Errorf("the wrong methods are needed during %q", p.Phase)
		}
	})
	plan := engine.MatrixPlan{Draw: draw, Methods: []string{"G", "J"}, Count: 4, Runs: 1, Known: known}
	if _, err := engine.Matrix(ctx, plan, engine.Options{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	if withoutJ[true] == 0 || withoutJ[false] == 0 || known.Filling(plan.Methods) {
		t.Errorf("G works in cells with and without J, and nothing is left in hand; but saw %v", withoutJ)
	}
}
