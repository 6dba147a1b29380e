package report

import (
	"fmt"
	"slices"
	"strings"

	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

type marksRecord struct {
	Marks   []markRecord  `json:"marks"`
	Methods []trackRecord `json:"methods"`
	Notes   []string      `json:"notes"`
}

type markRecord struct {
	Source     string   `json:"source"`
	Target     string   `json:"target"`
	Mark       string   `json:"mark"`
	Note       string   `json:"note"`
	Directed   bool     `json:"directed"`
	ProposedBy []string `json:"proposed_by"`
	InData     string   `json:"in_data,omitempty"`
}

type trackRecord struct {
	Method  string `json:"method"`
	Checked int    `json:"checked"`
	Real    int    `json:"real"`
}

// Marks lists the pairs that the user has marked, and how each method's proposals turned out.
func Marks(leads []casefile.Lead, records []casefile.Record, notes []string) Report {
	rows := [][]string{{"source", "target", "mark", "note"}}
	for _, lead := range leads {
		rows = append(rows, []string{lead.Source, lead.Target, string(lead.Status), lead.Note})
	}
	return Report{
		notes:  notes,
		blocks: func() []block { return marksBlocks(leads, records) },
		rows:   slices.Values(rows),
		json: document(func() marksRecord {
			return marksRecord{
				Marks: mapped(leads, func(l casefile.Lead) markRecord {
					return markRecord{
						l.Source,
						l.Target,
						string(l.Status),
						l.Note,
						l.Directed,
						distinct(l.ProposedBy),
						string(l.Fate),
					}
				}),
				Methods: mapped(records, func(r casefile.Record) trackRecord { return trackRecord(r) }),
				Notes:   distinct(notes),
			}
		}),
	}
}

func marksBlocks(leads []casefile.Lead, records []casefile.Record) []block {
	if len(leads) == 0 {
		return []block{prose{"No pair has a mark yet."}}
	}
	rows := [][]string{{"pair", "mark", "note"}}
	for _, lead := range leads {
		status := string(lead.Status)
		if lead.Fate != "" {
			status += " (" + string(lead.Fate) + ")"
		}
		rows = append(rows, []string{lead.PairName(), status, text.Clean(lead.Note)})
	}
	blocks := []block{table{align: "llw", rows: rows}}
	if len(records) > 0 {
		blocks = append(blocks, prose{TrackRecord(records)})
	}
	return blocks
}

// TrackRecord says, for each method, how many of the checked pairs that it proposed were real.
func TrackRecord(records []casefile.Record) string {
	scores := mapped(records, func(r casefile.Record) string {
		return fmt.Sprintf("%s %d of %d", text.Clean(r.Method), r.Real, r.Checked)
	})
	return fmt.Sprintf("Real, of the checked pairs that each method had in its top %d: %s.",
		casefile.ProposalDepth, strings.Join(scores, " · "))
}
