package work

import (
	"sync"

	"clx/engine"
)

// A Kind of work has a lane of its own, so that moving the cursor, say, does not hold up a ranking.
type Kind int

// The kinds of work, those whose progress matters most first.
const (
	Saving  Kind = iota
	Keeping      // saving a case, which nothing stops
	Loading      // reading a network, and applying options and edits to it
	Dialog       // a search, a folder's files or an explanation
	Results      // of the view on screen
	Picture      // a map's layout
	Detail       // what is known about the cursor's pair
	kinds
)

// Lanes are all the app's background work.
type Lanes struct {
	lanes      [kinds]Lane
	events     chan Event
	closing    chan struct{}
	closeOnce  sync.Once
	forwarders sync.WaitGroup
}

// NewLanes starts the workers. Close them when done.
func NewLanes() *Lanes {
	all := &Lanes{events: make(chan Event), closing: make(chan struct{})}
	for kind := range kinds {
		lane := all.Of(kind)
		for i := range lane.slots {
			worker := engine.NewWorker[func()]()
			lane.slots[i].worker = worker
			all.forwarders.Go(func() {
				for event := range worker.Events() {
					select {
					case all.events <- Event{event, lane, &lane.slots[i]}:
					case <-all.closing:
					}
				}
			})
		}
	}
	return all
}

// Of gives the lane of one kind of work.
func (all *Lanes) Of(kind Kind) *Lane { return &all.lanes[kind] }

// Status says what the lane of one kind of work is doing.
func (all *Lanes) Status(kind Kind) Status { return all.lanes[kind].Status() }

// Progress is that of the most important work that has run long enough to show. The details of a
// pair come and go with the cursor, so theirs is never shown.
func (all *Lanes) Progress() *engine.Progress {
	for kind := range Detail {
		if progress := all.Status(kind).Progress; progress != nil {
			return progress
		}
	}
	return nil
}

// Busy reports whether any task is running.
func (all *Lanes) Busy() bool {
	for kind := range kinds {
		if all.Status(kind).Busy {
			return true
		}
	}
	return false
}

// Events delivers the news of every lane. It is closed after Close.
func (all *Lanes) Events() <-chan Event { return all.events }

// Close cancels all work and waits for it to end. It may be called more than once.
func (all *Lanes) Close() {
	all.closeOnce.Do(func() {
		close(all.closing)
		for kind := range kinds {
			all.Of(kind).Stop()
		}
		for kind := range kinds {
			for _, s := range all.Of(kind).slots {
				s.worker.Close()
			}
		}
		all.forwarders.Wait()
		close(all.events)
	})
}
