package report

import (
	"math"
	"strconv"

	"clx/engine"
	"clx/tui/internal/text"
)

// NoAliases is what an empty list of aliases says.
const NoAliases = "No two names are alike enough to be one node's."

type aliasesRecord struct {
	Aliases []aliasRecord `json:"aliases"`
	Total   int           `json:"total"`
}

type aliasRecord struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Score  float64 `json:"score"`
	Reason string  `json:"reason"`
}

// AliasScore shows a score as finely as it deserves, and never as a certainty.
func AliasScore(alias engine.Alias) string {
	return strconv.FormatFloat(min(alias.Score, 0.99), 'f', 2, 64)
}

// Aliases lists the first k pairs of nodes that may be one, or all if k is 0. The footnote says how to answer.
func Aliases(net *engine.Network, aliases []engine.Alias, k int, footnote string) Report {
	total := len(aliases)
	if k > 0 {
		aliases = aliases[:min(k, total)]
	}
	records := mapped(aliases, func(a engine.Alias) aliasRecord {
		return aliasRecord{net.NodeName(a.Keep), net.NodeName(a.Other), math.Round(a.Score*1e4) / 1e4, a.Reason}
	})
	return Report{
		json: document(func() aliasesRecord { return aliasesRecord{records, total} }),
		rows: listed(func() [][]string {
			header := [][]string{{"source", "target", "score", "reason"}}
			return append(header, mapped(records, func(r aliasRecord) []string {
				return []string{r.Source, r.Target, strconv.FormatFloat(r.Score, 'f', -1, 64), r.Reason}
			})...)
		}),
		blocks: func() []block {
			if total == 0 {
				return []block{prose{NoAliases}}
			}
			rows := [][]string{{"name", "other name", "score", "reason"}}
			for i, r := range records {
				rows = append(rows, []string{r.Source, r.Target, AliasScore(aliases[i]), r.Reason})
			}
			shown := "These are " + text.Count(int64(len(records))) + " of " + text.Count(int64(total)) + "."
			return []block{
				table{align: "llrw", rows: rows},
				prose{text.Joined(" ", shown, "A score orders the list, and is no measured chance.", footnote)},
			}
		},
	}
}
