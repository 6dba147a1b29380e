package report

import (
	"context"
	"slices"

	"clx/engine"
)

// Evidence is all that is known about one pair. It may be shown while findings are still arriving.
type Evidence struct {
	Network *engine.Network
	// Analysis is what the findings must come from: the one that was given, or its part for the Kind.
	Analysis *engine.Analysis
	Kind     int          // of link that the pair is explained for, or NoKind
	Kinds    []KindChance // if that was chosen from several
	engine.Explanation
	Connection Connection
	Findings   []Finding
	Show       []engine.Attribute // to give for both ends
	Activity   Activity           // with the common neighbours in ascending order
}

// Finding is where a pair stands under one method.
type Finding struct {
	engine.Standing
	Drivers []engine.Driver // of the score of a method that learns, or of Alike
	Rules   []engine.Rule   // behind a link of a kind, from a method that learns
	Notes   []string        // on the score
	Assumes string          // where the score is a chance
	Refused string          // why the method could not score the pair, if so

	parts *engine.Explanation // with G's routes or H's walks
}

// Gather finds how a pair is connected, which is quick and runs no method. Its ends stay in the order given.
// Only if several kinds are asked for does it need Blend, to choose among them.
func Gather(ctx context.Context, analysis *engine.Analysis, pair engine.Pair) (Evidence, error) {
	analysis, kinds, err := chooseKind(ctx, analysis, pair)
	if err != nil {
		return Evidence{}, err
	}
	explanation, err := analysis.ExplainBy(ctx, pair)
	if err != nil {
		return Evidence{}, err
	}
	e := Evidence{Network: analysis.Network(), Analysis: analysis, Kind: engine.NoKind, Kinds: kinds}
	e.Explanation = *explanation
	if asked := analysis.Kinds(); asked != nil {
		e.Kind, e.Linked = asked[0], analysis.Linked(pair)
	}
	e.Pair, e.Reversed = pair, false
	e.Activity = ActivityOf(e.Network, pair, commonNodes(e.Network, pair, analysis.Directed()))
	e.Connection, err = Connect(analysis, pair)
	return e, err
}

// Find scores a pair by one method and ranks it: among the links if it is one, and otherwise among
// the unlinked pairs. The only error is the context's.
func Find(ctx context.Context, analysis *engine.Analysis, pair engine.Pair, method string) (Finding, error) {
	standing, err := analysis.Locate(ctx, method, engine.Scope{Linked: analysis.Linked(pair)}, pair)
	finding := Finding{Standing: standing, Assumes: analysis.Assumption(method)}
	described, _ := engine.FindMethod(method) // Locate has refused an unknown one
	switch {
	case err != nil:
	case (described.Learns || described.ID == engine.Alike) && standing.Score > 0:
		if finding.Drivers, finding.Notes, err = analysis.DriversOf(ctx, method, pair); err == nil {
			finding.Rules, err = analysis.Rules(ctx, method, pair)
		}
	case slices.Contains(splitMethods, described.ID):
		if finding.parts, err = analysis.ExplainBy(ctx, pair, described.ID); err == nil {
			finding.Notes = finding.parts.Notes
		}
	}
	if err != nil {
		finding = Finding{Standing: engine.Standing{Method: method}, Refused: err.Error()}
	}
	return finding, ctx.Err()
}

// splitMethods are those whose scores are split into routes or walks.
var splitMethods = []string{"G", "H"}

// With adds a finding, and leaves the evidence that it was called on as it was.
func (e Evidence) With(f Finding) Evidence {
	e.Findings = append(slices.Clip(e.Findings), f)
	if f.parts != nil {
		e.takeParts(f.Method, f.parts)
	}
	return e
}

// WithAllParts adds the routes and walks that no finding has brought, since JSON has them whatever the methods.
func (e Evidence) WithAllParts(ctx context.Context, analysis *engine.Analysis) (Evidence, error) {
	for _, id := range splitMethods {
		if slices.ContainsFunc(e.Findings, func(f Finding) bool { return f.Method == id }) {
			continue
		}
		parts, err := analysis.ExplainBy(ctx, e.Pair, id)
		if err != nil {
			return e, err
		}
		e.takeParts(id, parts)
	}
	return e, nil
}

func (e *Evidence) takeParts(method string, parts *engine.Explanation) {
	if method == "H" {
		e.Walks, e.LongerWalks = parts.Walks, parts.LongerWalks
		return
	}
	e.Conductance, e.OtherRoutes = parts.Conductance, parts.OtherRoutes
	e.Routes = mapped(parts.Routes, func(route engine.Route) engine.Route {
		if route.Nodes[0] != e.A {
			route.Nodes = slices.Clone(route.Nodes)
			slices.Reverse(route.Nodes)
		}
		return route
	})
}
