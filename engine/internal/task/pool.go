package task

import (
	"context"
	"sync"
)

// Pool shares one memory limit among jobs that run side by side. Each may need all of it, so a job that does
// not fit beside the others waits for them.
type Pool struct {
	mu      sync.Mutex
	free    int64
	working int           // claims that hold memory and are not waiting for more
	changed chan struct{} // closed when a claim stops working
}

// NewPool makes a pool of so many bytes.
func NewPool(bytes int64) *Pool { return &Pool{free: bytes, changed: make(chan struct{})} }

// Claim is the share of a Pool that a series of jobs, which use the same data, has asked for by Limits.Afford.
type Claim struct {
	pool    *Pool
	growing sync.Mutex // guards the fields below
	job     context.Context
	bytes   int64 // held now
	most    int64
}

// NewClaim makes an empty claim.
func (p *Pool) NewClaim() *Claim { return &Claim{pool: p} }

// Run runs a job, once there is room for the most that the earlier ones needed. A panic becomes an error.
// It serves one call at a time.
func (c *Claim) Run(ctx context.Context, job func() error) error {
	c.growing.Lock()
	c.job = ctx
	c.growing.Unlock()
	defer c.release()
	if err := c.growTo(0); err != nil {
		return err
	}
	return Guard(job)
}

// growTo waits for room. If all the other jobs are waiting too it goes ahead, or none of them would ever end.
func (c *Claim) growTo(bytes int64) (err error) {
	c.growing.Lock()
	defer c.growing.Unlock()
	c.most = max(c.most, bytes)
	more, p := c.most-c.bytes, c.pool
	if more == 0 || c.job == nil {
		return nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if c.bytes > 0 {
		p.stopWorking()
	}
	for more > p.free && p.working > 0 && err == nil {
		changed := p.changed
		p.mu.Unlock()
		select {
		case <-changed:
		case <-c.job.Done():
			err = c.job.Err()
		}
		p.mu.Lock()
	}
	p.free, p.working, c.bytes = p.free-more, p.working+1, c.most
	return err
}

func (c *Claim) release() {
	c.growing.Lock()
	defer c.growing.Unlock()
	c.pool.mu.Lock()
	defer c.pool.mu.Unlock()
	if c.bytes > 0 {
		c.pool.stopWorking()
	}
	c.pool.free, c.bytes, c.job = c.pool.free+c.bytes, 0, nil
}

func (p *Pool) stopWorking() {
	close(p.changed)
	p.working, p.changed = p.working-1, make(chan struct{})
}
