package blend

import "clx/engine/internal/scoring"

// Searches and explanations find these abilities by type assertion, so a lost one would otherwise go unnoticed.
var (
	_ scoring.Shortlister   = (*Learner)(nil)
	_ scoring.PartnerLister = (*Learner)(nil)
	_ scoring.Noter         = (*Learner)(nil)
	_ scoring.Explainer     = (*Learner)(nil)
	_ Proposer              = (*global)(nil)
	_ Proposer              = (*direction)(nil)
	_ Proposer              = (*attributeMeasurer)(nil)
	_ PartnerProposer       = (*attributeMeasurer)(nil)
)
