package search

import (
	"context"

	"clx/engine/internal/scoring"
)

// A Strategy is a way to find a set's best pairs. Which one serves depends on the interfaces that the scorer
// implements, and on the set.
type Strategy string

// The strategies.
const (
	OwnScan     Strategy = "scan"      // the method's own, of the unlinked pairs, behind a filter
	OwnLinkScan Strategy = "link scan" // likewise of the links
	ByRows      Strategy = "rows"      // for one list, only those that their bounds do not rule out
	ByNode      Strategy = "by node"   // the method's search of one node's pairs
	ByPartners  Strategy = "partners"  // the same, for many nodes side by side
	ByShortlist Strategy = "shortlist"
	ByKind      Strategy = "kind"       // see scanKind
	EveryPair   Strategy = "every pair" // a batch at a time
)

// A Choice is a strategy, with the rows that it uses if it is ByRows.
type Choice struct {
	Strategy
	rows scoring.RowScorer
}

// ChooseScan says how Scan finds so many rows.
func (s Search) ChooseScan(ctx context.Context, rows int) (Choice, error) {
	if s.Set.Kind != nil {
		return Choice{Strategy: ByKind}, nil
	}
	if s.Set.Linked {
		return s.chooseLinkScan(), nil
	}
	byRows, err := s.rowScorer(ctx)
	_, scansNodes := s.Scorer.(scoring.NodeScanner)
	strategy := EveryPair
	switch {
	case byRows != nil:
		strategy = ByRows
	case s.Shortlist(rows).rows > 0:
		strategy = ByShortlist
	case s.isWide():
		strategy = OwnScan
	case scansNodes && !s.ordered() && (s.Set.OneNode || s.isLarge()):
		strategy = ByNode
	}
	return Choice{strategy, byRows}, err
}

func (s Search) chooseLinkScan() Choice {
	_, scansLinks := s.Scorer.(scoring.LinkScanner)
	switch byRows, hasRows := s.Scorer.(scoring.RowScorer); {
	case hasRows && s.Method.ByColumn:
		return Choice{ByRows, byRows}
	case scansLinks && s.isWide():
		return Choice{Strategy: OwnLinkScan}
	}
	return Choice{Strategy: EveryPair}
}

// ChooseEach says how Each finds lists of k pairs.
func (s Search) ChooseEach(ctx context.Context, k int) (Choice, error) {
	ends := s.Set.Ends()
	switch fewTargets := s.Method.ByColumn && 8*len(ends.Targets) < len(ends.Sources); {
	case s.EachShortlist(k) != "":
		return Choice{Strategy: ByShortlist}, nil
	case s.Set.Linked || fewTargets:
		return Choice{Strategy: EveryPair}, nil
	}
	byRows, err := s.everyRow(ctx, ends)
	_, scansNodes := s.Scorer.(scoring.NodeScanner)
	_, scansPartners := s.Scorer.(scoring.PartnerScanner)
	strategy := EveryPair
	switch {
	case byRows != nil:
		strategy = ByRows
	case s.Set.Kind != nil: // a method's own searches pass over the pairs with links of other kinds
	case scansPartners:
		strategy = ByPartners
	case scansNodes && s.Method.ByColumn && s.isLarge():
		strategy = ByNode
	}
	return Choice{strategy, byRows}, err
}
