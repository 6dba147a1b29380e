package task

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
)

// pooledJobs are jobs that share 100 bytes. Each asks for what it is sent, until its channel is closed.
type pooledJobs struct {
	asks    [2]chan int64
	granted []int64
	errs    [2]error
}

func startPooledJobs(ctx context.Context) *pooledJobs {
	j, pool, grants := &pooledJobs{}, NewPool(100), make(chan struct{}, 1)
	for i := range j.asks {
		j.asks[i] = make(chan int64)
		limits := Limits{Threads: 1, Memory: 100, Claim: pool.NewClaim()}
		go func() {
			j.errs[i] = limits.Claim.Run(ctx, func() error {
				for bytes := range j.asks[i] {
					if err := limits.Afford("a job", bytes); err != nil {
						return err
					}
					grants <- struct{}{}
					j.granted = append(j.granted, bytes)
					<-grants
				}
				return nil
			})
		}()
	}
	return j
}

func (j *pooledJobs) ask(job int, bytes int64) {
	j.asks[job] <- bytes
	synctest.Wait()
}

func (j *pooledJobs) end(job int) {
	close(j.asks[job])
	synctest.Wait()
}

func (j *pooledJobs) want(t *testing.T, granted ...int64) {
	t.Helper()
	if !slices.Equal(j.granted, granted) {
		t.Errorf("granted %v, want %v", j.granted, granted)
	}
}

func TestAJobWaitsUntilItFitsBesideTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := startPooledJobs(t.Context())
		j.ask(0, 60)
		j.ask(1, 40)
		j.ask(1, 41)
		j.want(t, 60, 40)
		j.end(0)
		j.want(t, 60, 40, 41)
		j.end(1)
	})
}

func TestJobsNeverAllWait(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		j := startPooledJobs(t.Context())
		j.ask(0, 10)
		j.ask(1, 10)
		j.ask(0, 95)
		j.ask(1, 95)
		j.want(t, 10, 10, 95)
		j.end(1)
		j.want(t, 10, 10, 95, 95)
		j.end(0)
	})
}

func TestWaitingForMemoryCanBeCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		j := startPooledJobs(ctx)
		j.ask(0, 60)
		j.ask(1, 60)
		cancel()
		synctest.Wait()
		if !errors.Is(j.errs[1], context.Canceled) {
			t.Errorf("the waiting job ends with %v", j.errs[1])
		}
		j.end(0)
	})
}
