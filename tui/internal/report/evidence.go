package report

import (
	"context"
	"slices"

	"clx/engine"
)

// Evidence is all that is known about one pair. It may be shown while Findings are still arriving.
type Evidence struct {
	Network *engine.Network
	*engine.Explanation
	Findings []Finding
	Show     []engine.Attribute // to give for both ends
	Activity Activity           // with the common neighbours in ascending order
}

// Finding is where a pair stands under one method.
type Finding struct {
	engine.Standing
	Drivers []engine.Driver // of the score of a method that learns, or of Alike
	Notes   []string        // on such a score
	Refused string          // why the method could not score the pair, if so
}

// Gather explains a pair and finds it under each method; a method that refuses does not stop the
// rest. The pair's ends stay in the order given.
func Gather(ctx context.Context, analysis *engine.Analysis, pair engine.Pair, methods []string) (Evidence, error) {
	explanation, err := analysis.Explain(ctx, pair)
	if err != nil {
		return Evidence{}, err
	}
	if explanation.Pair != pair {
		explanation.Pair, explanation.Reversed = pair, false
		for _, route := range explanation.Routes {
			slices.Reverse(route.Nodes)
		}
	}
	evidence := Evidence{Network: analysis.Network(), Explanation: explanation}
	evidence.Activity = ActivityOf(evidence.Network, pair, commonNodes(evidence.Network, pair, analysis.Directed()))
	for _, id := range methods {
		finding, err := Find(ctx, analysis, pair, id)
		if err != nil {
			return Evidence{}, err
		}
		evidence.Findings = append(evidence.Findings, finding)
	}
	return evidence, nil
}

// Find scores a pair by one method and ranks it: among the links if it is one, and otherwise among
// the unlinked pairs. The only error is the context's.
func Find(ctx context.Context, analysis *engine.Analysis, pair engine.Pair, method string) (Finding, error) {
	standing, err := analysis.Locate(ctx, method, engine.Scope{Linked: analysis.Linked(pair)}, pair)
	finding := Finding{Standing: standing}
	described, _ := engine.FindMethod(method) // Locate has refused an unknown one
	if err == nil && (described.Learns || described.ID == engine.Alike) && standing.Score > 0 {
		finding.Drivers, finding.Notes, err = analysis.DriversOf(ctx, method, pair)
	}
	if err != nil {
		finding = Finding{Standing: engine.Standing{Method: method}, Refused: err.Error()}
	}
	return finding, ctx.Err()
}
