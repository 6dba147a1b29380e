package report

import (
	"context"
	"fmt"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
)

// ChanceNote says what a method's chances assume. It is empty if its scores are not chances.
func ChanceNote(method, assumes string) string {
	if assumes == "" {
		return ""
	}
	return method + "'s scores are chances, " + assumes + "."
}

// Outlook says how many real links to expect among Blend's next leads, so that a user knows when to stop.
func Outlook(ctx context.Context, analysis *engine.Analysis, scope engine.Scope) (string, error) {
	const leads = 20
	ranking, err := analysis.Rank(ctx, engine.Blend, scope, leads)
	if err != nil {
		return "", err
	}
	if len(ranking.Rows) == 0 {
		return ranking.WhyEmpty, nil
	}
	o := analysis.Outlook(ranking.Rows)
	return fmt.Sprintf("Expect %.1f real links in Blend's next %s, most likely %d to %d, %s.",
		o.Expected, english.Plural(len(ranking.Rows), "pair", ""), o.Low, o.High, ranking.Assumes), nil
}
