package scoring

import "context"

// RowScorer is a Scorer of ordered pairs that finds all of a node's scores at once, and can bound them
// for less. That is all it takes to search any sources against any targets. No bound is negative.
type RowScorer interface {
	Scorer
	// Rows visits the row of each node, in parallel, from workers numbered below Input.Threads.
	// The nodes are sources, or targets if backward.
	Rows(ctx context.Context, nodes []int32, backward bool, visit func(worker int, row Row)) error
	// Tighten lowers the bounds of some nodes, as far as it can show that their scores do not exceed them.
	Tighten(ctx context.Context, b Bounding) error
}

// Row is one node's scores, of which it may leave out the zeros. It is valid only during its visit.
type Row struct {
	Node    int32
	Ends    []int32   // the other end of each pair, linked or not; it may hold Node itself
	Values  []float64 // parallel to Ends
	Scale   float64   // that turns a value into a score
	Falling bool      // the values are in falling order
}

// Bounding asks for bounds on the scores of some nodes with some others.
type Bounding struct {
	Nodes, Others []int32
	Backward      bool      // Nodes are the targets
	Linked        bool      // the bounds are for links; otherwise they need hold only for unlinked pairs
	Effort        int       // the number of rows whose cost may be spent
	Floor         float64   // a bound under this rules its node out, and need be no lower
	Bound         []float64 // by node
}

// RowLender is an undirected Scorer that has rows only once it has paid for a factor. They need be right only
// for unlinked pairs, or for all if the method has no directed form.
type RowLender interface {
	// LendRows gives nil if the scorer's other strategies meet the demand for less.
	LendRows(ctx context.Context, d Demand) (RowScorer, error)
}

// Demand is a search of the pairs of some nodes with some others.
type Demand struct {
	Nodes, Others []int32
	EveryRow      bool // no row can be ruled out, as when each node gets a list of its own
	Wide          bool // the pairs are a fair share of all those among these nodes
}
