package blend

import (
	"runtime"

	"clx/engine/internal/graph"
)

// Footprint is the memory that something takes, in bytes.
type Footprint struct{ Shared, PerThread int64 }

// Sized is the footprint of so many bytes for each node and link, and for each node in every thread.
func Sized(g *graph.Graph, perNode, perLink, perNodeAndThread int64) Footprint {
	nodes := int64(g.Nodes())
	return Footprint{perNode*nodes + perLink*int64(g.Links()), perNodeAndThread * nodes}
}

func (f Footprint) plus(other Footprint) Footprint {
	return Footprint{f.Shared + other.Shared, f.PerThread + other.PerThread}
}

func (f Footprint) with(threads int) int64 { return f.Shared + int64(threads)*f.PerThread }

// snapshotFootprint is that of a round's network and of all the groups prepared for it.
func (l *Learner) snapshotFootprint() Footprint {
	f := Sized(l.Input.Graph, 32, 24, 0)
	for _, group := range l.Groups {
		f = f.plus(group.Footprint)
	}
	return f
}

// makeRoom collects the garbage before a large allocation, if memory is short or the garbage may be much.
// Left to itself, the collector would start only after the allocation had passed the limit.
func (l *Learner) makeRoom() {
	const much = 1 << 30
	if peak := l.peakBytes(l.Input.Threads, max(1, l.roundsAtOnce)); 2*peak > l.Input.Memory || peak > much {
		runtime.GC()
	}
}

// peakBytes estimates the most that the process takes at any time, if so many rounds are measured at once.
func (l *Learner) peakBytes(threads, roundsAtOnce int) int64 {
	const program, spareForGarbage = 40 << 20, 1.1
	const listedBytes = 32 << 20 // for the pairs of a batch, with their scores and indices
	g, snapshot, rowBytes := l.Input.Graph, l.snapshotFootprint(), 4*int64(len(l.features))
	table := (rowBytes + 32) * int64(l.History.Rounds*l.mostRowsPerRound())
	measuring := table + int64(roundsAtOnce)*snapshot.with(threads/roundsAtOnce)
	fitting := 2*table + 16<<20 // the models work on binned or scaled copies
	// A link is scored in the round that hides it, beside the present.
	scoring := snapshot.plus(Sized(g, 48, 0, 8)).with(threads)
	if l.History.RoundOf != nil {
		scoring += snapshot.with(threads)
	}
	if batch := min(pairsAtOnce, l.possibleLinks()); batch > 0 {
		scoring += rowBytes*batch + listedBytes*batch/pairsAtOnce
	}
	network := Sized(g, 96, 32, 0).Shared + l.History.Bytes
	return program + int64(spareForGarbage*float64(network+max(measuring, fitting, scoring)))
}

// fitInMemory lowers the threads, and the rounds that are measured at once, until the job fits, or refuses it.
func (l *Learner) fitInMemory() error {
	const largestInParallel = 1_000_000 // links, since each round holds a copy of the network
	limits := l.Input.Limits
	for limits.Threads > 1 && l.peakBytes(limits.Threads, 1) > limits.Memory {
		limits.Threads--
	}
	l.roundsAtOnce = max(1, min(limits.Threads, l.History.Rounds, largestInParallel/max(1, l.links())))
	for l.roundsAtOnce > 1 && l.peakBytes(limits.Threads, l.roundsAtOnce) > limits.Memory {
		l.roundsAtOnce--
	}
	l.Input = l.Input.Within(limits)
	return limits.Afford("learning from this network", l.peakBytes(limits.Threads, l.roundsAtOnce))
}
