package resistance

import (
	"context"
	"math"

	"clx/engine/internal/graph"
	"clx/engine/internal/pairs"
	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
)

// trialPotential is a potential φ that is zero except near one node, and close there to that of a unit current
// that enters at the node. By Dirichlet's principle every potential x bounds a resistance from below,
//
//	R(u,v) ≥ (x(u) − x(v))² / xᵀLx,
//
// with equality for the true potential. So a trial need not be accurate for its bounds to hold.
type trialPotential struct {
	support []potentialAt
	peak    float64 // φ at its own node
	sum     float64 // of φ
	energy  float64 // φᵀLφ, raised by more than rounding can have taken from it
}

type potentialAt struct {
	node  int32
	value float64
}

// resistance is what the trial's node adds to a lower bound on R with a node whose trial it does not touch.
func (t *trialPotential) resistance() float64 { return t.peak * t.peak / t.energy }

// leastDiagonal bounds the node's L⁺ᵤᵤ from below: the same principle, for a current that drains evenly
// from a component of the given size.
func (t *trialPotential) leastDiagonal(size int32) float64 {
	drop := t.peak - t.sum/float64(size)
	return drop * drop / t.energy
}

// leastResistance is the best bound on R(u,v) from any combination of two potentials x and y.
// It takes x(u) − x(v), y(v) − y(u), their energies, and xᵀLy.
func leastResistance(dropX, dropY, energyX, energyY, cross float64) float64 {
	return (dropX*dropX*energyY + dropY*dropY*energyX + 2*dropX*dropY*cross) / (energyX*energyY - cross*cross)
}

// energySlack is the share of a peak that is added to an energy, which keeps the bounds safe from rounding.
const energySlack = 1e-9

// overRelaxation sends on more current than a node holds, which spreads it in fewer steps.
const overRelaxation = 1.3

// fineness is the number of links over which a trial of some level spreads its current, at the least.
func fineness(level int) float64 { return float64(int64(48) << (2 * level)) }

// spreader is one worker's room for making trials.
type spreader struct {
	graph    *graph.Graph
	strength []float64
	state    []spreadState // by node; zero between trials
	touched  []int32
	queue    []int32
	arena    []potentialAt // from which supports are cut
}

type spreadState struct {
	potential, current float64 // φ, and the current that has arrived at the node but not left it
	touched, queued    bool
}

const bounding = "bounding this network's pairs"

// spreaderBytes is the memory of one worker that makes trials and compares them.
func spreaderBytes(g *graph.Graph) int64 { return 64 * int64(g.Nodes()) }

func newSpreader(in *scoring.Input) *spreader {
	return &spreader{graph: in.Graph, strength: in.Strengths(), state: make([]spreadState, in.Graph.Nodes())}
}

// trial makes a node's trial.
func (s *spreader) trial(u int32, level int) trialPotential {
	s.inject(u, 1)
	s.spread(level)
	return s.collect(u)
}

// pairBound bounds G from above by a trial for the pair itself, whose current enters at one end and
// leaves at the other. Far from the pair the two cancel, so this is closer than the ends' own trials.
func (s *spreader) pairBound(p graph.Pair, level int) float64 {
	s.inject(p.U, 1)
	s.inject(p.V, -1)
	s.spread(level)
	atU, atV := s.state[p.U].potential, s.state[p.V].potential
	energy := atU - atV + energySlack*(math.Abs(atU)+math.Abs(atV))
	for _, z := range s.touched {
		energy -= s.state[z].potential * s.state[z].current
	}
	s.clear()
	return energy / ((atU - atV) * (atU - atV))
}

// pairTrialCost estimates the work of pairBound, in the units of linear.Ordering.Cost.
func pairTrialCost(level int) float64 { return 30 * fineness(level) }

// tighten lowers the bounds of some pairs by pairBound, and sorts them again.
func tighten(ctx context.Context, in *scoring.Input, list []pairs.Ranked, level int) error {
	threads, err := in.Workers(bounding, 0, spreaderBytes(in.Graph))
	if err != nil {
		return err
	}
	workers := task.NewScratch(threads, func() *spreader { return newSpreader(in) })
	err = task.Ranges(ctx, "bounding pairs", threads, len(list), 8, func(worker, from, to int) {
		for i := from; i < to; i++ {
			if bound := workers.Of(worker).pairBound(list[i].Pair, level); bound < list[i].Score {
				list[i].Score = bound
			}
		}
	})
	sortByFallingBound(list)
	return err
}

func (s *spreader) inject(u int32, current float64) {
	s.state[u] = spreadState{current: current, touched: true, queued: true}
	s.touched, s.queue = append(s.touched, u), append(s.queue, u)
}

// spread takes Gauss–Seidel steps: it raises the potential of any node that holds much current for its
// number of links, until the current has left. It so follows strong links and stops at hubs.
func (s *spreader) spread(level int) {
	g, state, fine := s.graph, s.state, fineness(level)
	// Current can be trapped for long, in a small component or behind weak links, so the steps are limited.
	injected := len(s.queue)
	for next, budget := 0, int(8*fine); next < len(s.queue) && (budget > 0 || next < injected); next++ {
		z := s.queue[next]
		leaving := state[z].current * overRelaxation
		rise := leaving / s.strength[z]
		state[z] = spreadState{potential: state[z].potential + rise, current: state[z].current - leaving, touched: true}
		for i := g.Start[z]; i < g.Start[z+1]; i++ {
			y := g.Adj[i]
			at := &state[y]
			at.current += rise * g.WeightAt(i)
			if !at.touched {
				at.touched, s.touched = true, append(s.touched, y)
			}
			// Most currents are too small for any node, which saves looking up its degree.
			if links := math.Abs(at.current) * fine; !at.queued && links >= 1 && links >= float64(g.Degree(y)) {
				at.queued, s.queue = true, append(s.queue, y)
			}
		}
		budget -= g.Degree(z)
	}
	s.queue = s.queue[:0]
}

// collect takes the trial out of the state. As Lφ is the unit at u less the current that has not left,
// its energy is φ(u) less the sum of φ times that current.
func (s *spreader) collect(u int32) trialPotential {
	const arenaSize = 1 << 14
	if len(s.touched) > cap(s.arena)-len(s.arena) {
		s.arena = make([]potentialAt, 0, max(arenaSize, 4*len(s.touched)))
	}
	first, peak := len(s.arena), s.state[u].potential
	t := trialPotential{peak: peak, energy: peak * (1 + energySlack)}
	for _, z := range s.touched {
		if at := s.state[z]; at.potential != 0 {
			s.arena = append(s.arena, potentialAt{z, at.potential})
			t.sum, t.energy = t.sum+at.potential, t.energy-at.potential*at.current
		}
	}
	s.clear()
	t.support = s.arena[first:]
	return t
}

// load puts a trial's φ and Lφ into the state, as potential and current, until clear is called.
func (s *spreader) load(t *trialPotential) {
	g, state := s.graph, s.state
	for _, p := range t.support {
		state[p.node] = spreadState{potential: p.value, current: p.value * s.strength[p.node], touched: true}
		s.touched = append(s.touched, p.node)
	}
	for _, p := range t.support {
		for i := g.Start[p.node]; i < g.Start[p.node+1]; i++ {
			at := &state[g.Adj[i]]
			at.current -= p.value * g.WeightAt(i)
			if !at.touched {
				at.touched, s.touched = true, append(s.touched, g.Adj[i])
			}
		}
	}
}

func (s *spreader) clear() {
	for _, z := range s.touched {
		s.state[z] = spreadState{}
	}
	s.touched = s.touched[:0]
}
