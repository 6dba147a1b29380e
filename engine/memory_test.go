package engine

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"clx/engine/internal/method"
	"clx/engine/internal/scoring"
)

func TestMethodsRunSideBySideOnlyWhereBothFitInMemory(t *testing.T) {
	net := fiveGroupsAmong(t, 60)
	for bytes, want := range map[int64]int32{500: 2, 501: 1} {
		synctest.Test(t, func(t *testing.T) {
			a, finish := must(NewAnalysis(net, Options{Memory: 1000}))(t), make(chan struct{})
			var started atomic.Int32
			info := method.Info{New: func(_ context.Context, in *scoring.Input) (scoring.Scorer, error) {
				return struct{ scoring.Scorer }{}, in.Afford("a job", bytes)
			}}
			for _, id := range []string{"first", "second"} {
				named := info
				named.ID = id
				go func() {
					_ = a.use(t.Context(), named, func(context.Context, scoring.Scorer) error {
						started.Add(1)
						<-finish
						return nil
					})
				}()
			}
			synctest.Wait()
			together := started.Load()
			close(finish)
			synctest.Wait()
			if together != want || started.Load() != 2 {
				t.Errorf("with %d bytes each, %d ran together and %d in all", bytes, together, started.Load())
			}
		})
	}
}
