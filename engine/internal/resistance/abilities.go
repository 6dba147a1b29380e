package resistance

import "clx/engine/internal/scoring"

// Searches and explanations find these abilities by type assertion, so a lost one would otherwise go unnoticed.
var (
	_ scoring.LinkScanner = (*conductance)(nil)
	_ scoring.NodeScanner = (*conductance)(nil)
	_ scoring.RowLender   = (*conductance)(nil)
	_ scoring.Explainer   = (*conductance)(nil)
	_ scoring.EndSolver   = (*conductance)(nil)
	_ scoring.RowLender   = (*factored)(nil)
	_ scoring.Shortlister = (*shortlistedCosine)(nil)
	_ scoring.LinkScanner = (*shortlistedCosine)(nil)
	_ scoring.NodeScanner = (*shortlistedCosine)(nil)
	_ scoring.Noter       = (*shortlistedCosine)(nil)
	_ scoring.EndSolver   = (*shortlistedCosine)(nil)
)
