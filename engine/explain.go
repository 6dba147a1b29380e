package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"clx/engine/internal/graph"
	"clx/engine/internal/resistance"
	"clx/engine/internal/scoring"
	"clx/engine/internal/search"
)

// Explanation is the evidence behind a pair's scores. [Analysis.Locate] gives the scores and ranks.
type Explanation struct {
	Pair
	Linked   bool
	Distance int // links on a shortest path; -1 if there is none

	// Directed says that the pair is an ordered one, B → A if Reversed. Paths and walks then follow the
	// links from its source, but G's routes are still those of the undirected network.
	Directed, Reversed bool
	LinkedBack         bool // there is a link from the target to the source

	Common []CommonNeighbour // the largest share of RA first

	Conductance float64 // G
	Ceiling     float64 // the most that G could be, given only the two degrees
	Routes      []Route // the largest current first
	OtherRoutes float64 // the rest of G

	Walks       []WalkLength // those that add anything, shortest first
	LongerWalks float64      // the rest of H

	Notes []string // why a part is missing, and what to know about the rest
}

// CommonNeighbour is what one common neighbour adds to Ad and to RA.
type CommonNeighbour struct {
	Node   int
	Ad, RA float64
}

// Route is a path from Pair.A to Pair.B, and the part of G that flows along it.
type Route struct {
	Nodes   []int // both ends included
	Current float64
}

// WalkLength is what the walks of one length add to H.
type WalkLength struct {
	Length int
	Score  float64
}

// Driver is what one feature adds to the log-odds behind the score of a method that learns.
type Driver struct {
	Feature string
	Effect  float64
}

// Explain splits a pair's G, H, Ad and RA into parts that add up to them. The pair may be linked.
// Where G or H is refused, a note says why and the rest is still given.
func (a *Analysis) Explain(ctx context.Context, pair Pair) (*Explanation, error) {
	return a.ExplainBy(ctx, pair, "G", "H")
}

// ExplainBy is [Analysis.Explain] with G's routes and H's walks only if those methods are among the given ones.
// Without them it is quick on any network.
func (a *Analysis) ExplainBy(ctx context.Context, pair Pair, methods ...string) (*Explanation, error) {
	a = a.sole()
	list, err := a.internalPairs([]Pair{pair})
	if err != nil {
		return nil, err
	}
	g, p := a.input.Graph, list[0]
	distance := make([]int32, g.Nodes())
	arcs := a.input.Arcs()
	arcs.Out.Distances(p.U, distance)
	e := &Explanation{
		Pair: publicPair(p), Linked: arcs.Linked(p.U, p.V), Distance: int(distance[p.V]),
		Directed: a.Directed(), Reversed: p.U > p.V, LinkedBack: a.Directed() && arcs.Linked(p.V, p.U),
		Ceiling: resistance.Ceiling(g.Strength(p.U), g.Strength(p.V), g.LinkWeight(p.U, p.V)),
	}
	if a.chosen().Dismissed[p] {
		e.Notes = append(e.Notes, "The pair has been dismissed, so it is not ranked.")
	} else if g.MayLink(p.U, p.V) && !a.chosen().Spans(p) {
		e.Notes = append(e.Notes, "The pair is outside the chosen sets, so it is not ranked.")
	}
	if !g.MayLink(p.U, p.V) {
		e.Notes = append(e.Notes, "Both nodes are on one side of a two-mode network, so the pair is not ranked.")
	}
	parts := func(id string) []scoring.Part {
		found, notes, err := a.parts(ctx, id, p)
		if err != nil {
			notes = []string{err.Error()}
		}
		e.Notes = append(e.Notes, slices.DeleteFunc(notes, func(note string) bool {
			return note == search.IgnoresKinds // which is about rankings, not these parts
		})...)
		return found
	}
	e.addCommon(parts("Ad"), parts("RA"))
	if slices.Contains(methods, "G") {
		e.addRoutes(parts("G"))
	}
	if slices.Contains(methods, "H") {
		e.addWalks(parts("H"))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return e, nil
}

func (e *Explanation) addCommon(ad, ra []scoring.Part) {
	for i := range min(len(ad), len(ra)) {
		e.Common = append(e.Common, CommonNeighbour{int(ad[i].Nodes[0]), ad[i].Value, ra[i].Value})
	}
	slices.SortStableFunc(e.Common, func(x, y CommonNeighbour) int { return cmp.Compare(y.RA, x.RA) })
}

func (e *Explanation) addRoutes(parts []scoring.Part) {
	for _, part := range parts {
		e.Conductance += part.Value
		if part.Nodes == nil {
			e.OtherRoutes = part.Value
			continue
		}
		e.Routes = append(e.Routes, Route{publicNodes(part.Nodes), part.Value})
	}
}

func (e *Explanation) addWalks(parts []scoring.Part) {
	for _, part := range parts {
		if part.Length == 0 {
			e.LongerWalks = part.Value
		} else {
			e.Walks = append(e.Walks, WalkLength{part.Length, part.Value})
		}
	}
}

// Drivers is [Analysis.DriversOf] for Blend.
//
// Deprecated: Use [Analysis.DriversOf].
func (a *Analysis) Drivers(ctx context.Context, pair Pair) (drivers []Driver, notes []string, err error) {
	return a.DriversOf(ctx, Blend, pair)
}

// DriversOf names the features behind a pair's score by a method that learns, the strongest first. Their
// effects add up to the score's log-odds, the last being the base rate of any pair. The notes say if some
// features were left out. It trains the method if nothing has yet.
//
// For [Alike] there is a driver for each attribute, and their effects add up to the score itself.
func (a *Analysis) DriversOf(ctx context.Context, id string, pair Pair) (drivers []Driver, notes []string, err error) {
	info, err := findMethod(id)
	if err != nil {
		return nil, nil, err
	}
	if !info.Learns && info.ID != Alike {
		return nil, nil, fmt.Errorf("%s learns nothing, so no features drive its scores", info.ID)
	}
	list, err := a.internalPairs([]Pair{pair})
	if err != nil {
		return nil, nil, err
	}
	parts, notes, err := a.sole().parts(ctx, id, list[0])
	drivers = make([]Driver, len(parts))
	for i, part := range parts {
		drivers[i] = Driver{part.Feature, part.Value}
	}
	return drivers, notes, err
}

func (a *Analysis) parts(
	ctx context.Context,
	id string,
	p graph.Pair,
) (parts []scoring.Part, notes []string, err error) {
	info, err := findMethod(id)
	if err != nil {
		return nil, nil, err
	}
	if info.Directed == nil {
		p = p.Unordered()
	}
	err = a.use(ctx, info, func(ctx context.Context, s scoring.Scorer) error {
		parts, err = s.(scoring.Explainer).Parts(ctx, p)
		return err
	})
	if err == nil {
		notes, _, err = a.caveats(ctx, info)
	}
	return parts, notes, err
}
