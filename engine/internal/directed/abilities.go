package directed

import "clx/engine/internal/scoring"

// Searches and explanations find these abilities by type assertion, so a lost one would otherwise go unnoticed.
var (
	_ scoring.RowScorer = (*twoStep)(nil)
	_ scoring.Explainer = (*twoStep)(nil)
	_ scoring.RowScorer = (*degreeProduct)(nil)
	_ scoring.RowScorer = (*walkScorer)(nil)
	_ scoring.Noter     = (*walkSum)(nil)
	_ scoring.Explainer = (*walkSum)(nil)
)
