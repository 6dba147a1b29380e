package report

import (
	"cmp"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/tui/internal/text"
)

func (e Evidence) times() section {
	if !e.Network.HasTimes() {
		return section{}
	}
	var rows [][]string
	add := func(time string, node int, what string) {
		rows = append(rows, []string{cmp.Or(time, "–"), text.Node(e.Network, node) + " " + what})
	}
	for end, node := range [2]int{e.A, e.B} {
		add(e.Activity.LastActive[end], node, "was last active")
	}
	common, shown := commonNodes(e.Network, e.Pair, e.Directed), e.shownCommon()
	for _, c := range shown {
		if i, found := slices.BinarySearch(common, c.Node); found && i < len(e.Activity.Met) {
			add(e.Activity.Met[i], c.Node, "had met both")
		}
	}
	if more := len(e.Common) - len(shown); more > 0 {
		rows = append(rows, []string{"", "and " + english.Plural(more, "other", "")})
	}
	return titled("Times", table{align: "lw", rows: rows, headless: true})
}

// timesRecord spells times as the network does. An unknown one is null.
type timesRecord struct {
	SourceLastActive *string         `json:"source_last_active"`
	TargetLastActive *string         `json:"target_last_active"`
	Common           []meetingRecord `json:"common"`
}

type meetingRecord struct {
	Node string  `json:"node"`
	Met  *string `json:"met"`
}

func (e Evidence) timesRecord() *timesRecord {
	if !e.Network.HasTimes() {
		return nil
	}
	record := &timesRecord{orNull(e.Activity.LastActive[0]), orNull(e.Activity.LastActive[1]), []meetingRecord{}}
	common := commonNodes(e.Network, e.Pair, e.Directed)
	for i, met := range e.Activity.Met {
		record.Common = append(record.Common, meetingRecord{e.Network.NodeName(common[i]), orNull(met)})
	}
	return record
}
