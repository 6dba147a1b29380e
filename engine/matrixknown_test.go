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
