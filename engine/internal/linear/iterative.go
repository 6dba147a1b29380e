package linear

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"clx/engine/internal/graph"
	"clx/engine/internal/huge"
	"clx/engine/internal/kernel"
	"clx/engine/internal/task"
)

// Iterative solves a graph's Laplacian by preconditioned conjugate gradients, Lanes systems at a time.
// It is safe for concurrent use.
type Iterative struct {
	place        []int32 // by node; nil when nodes keep their numbers
	offDiagonal  kernel.Sparse
	diagonal     []float64
	columns      kernel.Sparse // of the preconditioner; without entries it is Jacobi's
	inversePivot []float64
	threads      int // that share the rows of each solve
	spare        sync.Pool
}

// ErrSlow reports that an impatient solve gave up, and ErrNoConvergence that a patient one did.
var (
	ErrSlow          = errors.New("the solver is converging slowly")
	ErrNoConvergence = errors.New("the solver did not converge, so there is no exact result")
)

// IterativeBytes estimates the memory that an Iterative shares, and what each solve at a time adds.
func IterativeBytes(g *graph.Graph, preconditioned bool) (shared, each int64) {
	nodes, entries := int64(g.Nodes()), int64(len(g.Adj))
	shared = 8*entries + 20*nodes
	if preconditioned {
		shared += 44*entries + 64*nodes
	}
	return shared, 4 * kernel.RowBytes * nodes
}

// NewJacobi is the cheapest solver to build and to step, and the best where every node is near every other.
// On a large graph the threads share each solve: one set of vectors misses the cache less than one for each.
func NewJacobi(g *graph.Graph, threads int) *Iterative {
	if g.Nodes() < 4*slab*threads {
		threads = 1
	}
	s := &Iterative{
		offDiagonal:  kernel.Sparse{Start: g.Start, Index: g.Adj, Value: huge.Make[float64](len(g.Adj))},
		diagonal:     g.Strengths(),
		columns:      kernel.Sparse{Start: make([]int32, g.Nodes()+1)},
		inversePivot: make([]float64, g.Nodes()),
		threads:      threads,
	}
	for i := range s.offDiagonal.Value {
		s.offDiagonal.Value[i] = -g.WeightAt(int32(i))
	}
	for u, d := range s.diagonal {
		if d > 0 {
			s.inversePivot[u] = 1 / d
		}
	}
	return s
}

// NewPreconditioned takes a few dozen steps on any graph.
func NewPreconditioned(ctx context.Context, g *graph.Graph) (*Iterative, error) {
	a, err := approximate(ctx, g)
	if err != nil {
		return nil, err
	}
	m := roomLike(g)
	diagonal := make([]float64, g.Nodes())
	for place, u := range a.node {
		for v, w := range g.Around(u) {
			m.Index, m.Value = append(m.Index, a.place[v]), append(m.Value, -w)
		}
		m.Start, diagonal[place] = append(m.Start, int32(len(m.Index))), g.Strength(u)
	}
	return &Iterative{
		place: a.place, offDiagonal: m, diagonal: diagonal,
		columns: a.columns, inversePivot: a.inversePivot, threads: 1,
	}, nil
}

// Parallel reports whether one solve keeps every thread busy.
func (s *Iterative) Parallel() bool { return s.threads > 1 }

// IterativeCost estimates the work of solving for one column, in the units of Ordering.Cost.
// A better preconditioner makes the steps dearer but fewer.
func IterativeCost(g *graph.Graph) float64 {
	const typicalSteps = 50
	return typicalSteps * float64(len(g.Adj)+16*g.Nodes()) / kernel.Lanes
}

// Current is one unit that enters at one node and leaves at another in the same component.
type Current struct{ In, Out int32 }

// Potentials is the solution for up to Lanes currents.
type Potentials struct {
	solver   *Iterative
	currents []Current
	x        []kernel.Row
}

// At is a node's potential above that of the lane's Out node.
func (p Potentials) At(node int32, lane int) float64 {
	return p.x[p.solver.placeOf(node)][lane] - p.x[p.solver.placeOf(p.currents[lane].Out)][lane]
}

func (s *Iterative) placeOf(node int32) int32 {
	if s.place == nil {
		return node
	}
	return s.place[node]
}

// vectors are the solution, residual and direction; q holds the matrix times p, and then the
// preconditioned residual.
type vectors struct{ x, r, p, q []kernel.Row }

const (
	tolerance = 1e-12 // of the residual, leaving room below the tolerance of a tie
	// An impatient solve expects to finish in this many steps; past that, a better preconditioner pays.
	patience  = 64
	mostSteps = 5000
	chunk     = 512 // rows; passes are interleaved by chunks so that each vector is fetched once
	slab      = 16 * chunk
)

// goal says when a solve is done.
type goal struct {
	tolerance float64
	ceiling   float64 // a lane stops once its resistance is known to be higher
	impatient bool
}

func (s *Iterative) vectorsFor(currents []Current) *vectors {
	v, _ := s.spare.Get().(*vectors)
	if n := len(s.diagonal); v == nil {
		v = &vectors{kernel.NewRows(n), kernel.NewRows(n), kernel.NewRows(n), kernel.NewRows(n)}
	} else {
		clear(v.x)
		clear(v.r)
	}
	s.inject(v.r, currents, 1)
	return v
}

// trueResidual leaves L·x − b in v.q. The recurrence can drift from it, so results are checked against it.
func (s *Iterative) trueResidual(v *vectors, currents []Current) {
	kernel.Gather(v.q, v.x, v.x, s.diagonal, s.offDiagonal, 0, len(v.x))
	s.inject(v.q, currents, -1)
}

// Solve finds the potentials of up to Lanes currents. They are valid only while use runs.
func (s *Iterative) Solve(ctx context.Context, currents []Current, impatient bool, use func(Potentials)) error {
	v := s.vectorsFor(currents)
	defer s.spare.Put(v)
	if _, err := s.iterate(ctx, v, goal{tolerance, math.Inf(1), impatient}); err != nil {
		return err
	}
	var residual kernel.Row
	s.trueResidual(v, currents)
	kernel.Dot(&residual, v.q, v.q)
	if !(math.Sqrt(slices.Max(residual[:])) < 1e4*tolerance) {
		return ErrNoConvergence
	}
	use(Potentials{s, currents, v.x})
	return nil
}

// SolveVector finds the potentials, by node, of any currents that sum to zero in each component.
func (s *Iterative) SolveVector(ctx context.Context, currents []float64) ([]float64, error) {
	v := s.vectorsFor(nil)
	defer s.spare.Put(v)
	for u, current := range currents {
		v.r[s.placeOf(int32(u))][0] = current
	}
	if _, err := s.iterate(ctx, v, goal{tolerance, math.Inf(1), false}); err != nil {
		return nil, err
	}
	s.trueResidual(v, nil)
	potential, residual, size := make([]float64, len(currents)), 0.0, 0.0
	for u, current := range currents {
		place := s.placeOf(int32(u))
		miss := v.q[place][0] - current
		potential[u], residual, size = v.x[place][0], residual+miss*miss, size+current*current
	}
	if !(math.Sqrt(residual) <= 1e4*tolerance*math.Sqrt(size)) {
		return nil, ErrNoConvergence
	}
	return potential, nil
}

// Resistances finds the resistance that each of up to Lanes currents meets. A value above the
// ceiling is only a lower bound. The estimate rises with each step and its error is the square of
// the potentials', so this takes half the steps of Solve, and far fewer to pass the ceiling.
func (s *Iterative) Resistances(ctx context.Context, currents []Current, ceiling float64) (kernel.Row, error) {
	v := s.vectorsFor(currents)
	defer s.spare.Put(v)
	resistance, err := s.iterate(ctx, v, goal{math.Sqrt(tolerance), ceiling, false})
	if err != nil {
		return resistance, err
	}
	var residual kernel.Row
	s.trueResidual(v, currents)
	kernel.Dot(&residual, v.q, v.q)
	for lane := range currents {
		if resistance[lane] <= ceiling && !(math.Sqrt(residual[lane]) < 100*math.Sqrt(tolerance)) {
			return resistance, ErrNoConvergence
		}
	}
	return resistance, nil
}

func (s *Iterative) inject(b []kernel.Row, currents []Current, amount float64) {
	for lane, c := range currents {
		b[s.placeOf(c.In)][lane] += amount
		b[s.placeOf(c.Out)][lane] -= amount
	}
}

func (s *Iterative) iterate(ctx context.Context, v *vectors, goal goal) (resistance kernel.Row, err error) {
	var zero, alpha, beta kernel.Row
	one := kernel.Fill(1)
	clear(v.q)
	initial, err := s.updateResidual(ctx, v, &zero)
	if err != nil {
		return resistance, err
	}
	copy(v.p, v.q)
	size := initial // r·z; 0 for a lane that has converged, which then stands still
	slowest := 1.0  // the largest relative residual
	for step := 1; size != zero; step++ {
		if step > mostSteps {
			return resistance, ErrNoConvergence
		}
		curvature, err := s.sweep(ctx, func(from, to int, sum *kernel.Row) {
			kernel.Gather(v.q, v.p, v.p, s.diagonal, s.offDiagonal, from, to)
			kernel.Dot(sum, v.p[from:to], v.q[from:to])
		})
		if err != nil {
			return resistance, err
		}
		for lane := range alpha {
			alpha[lane] = 0
			if size[lane] != 0 {
				alpha[lane] = size[lane] / curvature[lane]
				resistance[lane] += alpha[lane] * size[lane]
			}
		}
		if err := task.Step(ctx, "iterating", int(100*math.Log(slowest)/math.Log(goal.tolerance)), 100); err != nil {
			return resistance, err
		}
		slowest = goal.tolerance
		next, err := s.updateResidual(ctx, v, &alpha)
		if err != nil {
			return resistance, err
		}
		for lane := range beta {
			switch left := math.Sqrt(math.Abs(next[lane] / initial[lane])); {
			case size[lane] == 0 || left <= goal.tolerance || resistance[lane] > goal.ceiling:
				beta[lane], size[lane] = 0, 0
			case math.IsNaN(left):
				return resistance, ErrNoConvergence
			case goal.impatient && step >= 8 && left > math.Pow(tolerance, float64(step)/patience):
				return resistance, ErrSlow
			default:
				beta[lane], size[lane] = next[lane]/size[lane], next[lane]
				slowest = max(slowest, left)
			}
		}
		_, err = s.sweep(ctx, func(from, to int, _ *kernel.Row) {
			kernel.Combine(v.x[from:to], &one, v.p[from:to], &alpha)
			kernel.Combine(v.p[from:to], &beta, v.q[from:to], &one)
		})
		if err != nil {
			return resistance, err
		}
	}
	return resistance, nil
}

// updateResidual takes α·q from r, leaves the preconditioned residual z in q, and returns r·z.
func (s *Iterative) updateResidual(ctx context.Context, v *vectors, alpha *kernel.Row) (size kernel.Row, err error) {
	n, one, minusAlpha := len(v.x), kernel.Fill(1), *alpha
	for lane := range minusAlpha {
		minusAlpha[lane] = -alpha[lane]
	}
	jacobi := len(s.columns.Index) == 0
	size, err = s.sweep(ctx, func(from, to int, sum *kernel.Row) {
		kernel.Combine(v.r[from:to], &one, v.q[from:to], &minusAlpha)
		if jacobi {
			kernel.Gather(v.q, v.r, v.q, s.inversePivot, s.columns, from, to)
			kernel.Dot(sum, v.r[from:to], v.q[from:to])
		} else {
			copy(v.q[from:to], v.r[from:to])
		}
	})
	if jacobi || err != nil {
		return size, err
	}
	kernel.Scatter(v.q, s.columns, 0, n)
	for to := n; to > 0; to -= chunk {
		from := max(0, to-chunk)
		kernel.Gather(v.q, v.q, v.q, s.inversePivot, s.columns, from, to)
		kernel.Dot(&size, v.r[from:to], v.q[from:to])
	}
	return size, nil
}

// sweep runs body over every chunk of rows and totals what it adds to sum. Threads claim slabs of a
// fixed size, whose sums are added in order, so the total does not depend on their number.
func (s *Iterative) sweep(ctx context.Context, body func(from, to int, sum *kernel.Row)) (total kernel.Row, err error) {
	sums := make([]kernel.Row, len(s.diagonal)/slab+1)
	err = task.Ranges(ctx, "", s.threads, len(s.diagonal), slab, func(_, first, to int) {
		for ; to > first; to -= chunk {
			body(max(first, to-chunk), to, &sums[first/slab])
		}
	})
	for _, sum := range sums {
		for lane := range total {
			total[lane] += sum[lane]
		}
	}
	return total, err
}
