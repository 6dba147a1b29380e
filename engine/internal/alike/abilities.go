package alike

import "clx/engine/internal/scoring"

// Searches and explanations find these abilities by type assertion, so a lost one would otherwise go unnoticed.
var (
	_ scoring.NodeScanner    = (*Scorer)(nil)
	_ scoring.PartnerScanner = (*Scorer)(nil)
	_ scoring.Noter          = (*Scorer)(nil)
	_ scoring.Explainer      = (*Scorer)(nil)
)
