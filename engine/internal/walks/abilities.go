package walks

import "clx/engine/internal/scoring"

// Searches and explanations find these abilities by type assertion, so a lost one would otherwise go unnoticed.
var (
	_ scoring.LinkScanner = (*scorer)(nil)
	_ scoring.RowLender   = (*scorer)(nil)
	_ scoring.Noter       = walkSum{}
	_ scoring.Explainer   = walkSum{}
)
