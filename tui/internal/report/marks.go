package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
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
	InData     string   `json:"in_data,omitempty"` // the status, under its first name
	Date       *string  `json:"date"`
	Status     string   `json:"status"`
	Kind       string   `json:"kind,omitempty"`
}

type trackRecord struct {
	Method  string `json:"method"`
	Checked int    `json:"checked"`
	Real    int    `json:"real"`
}

// Marks lists the pairs that the user has marked, and how each method's proposals turned out.
func Marks(leads []casefile.Lead, records []casefile.Record, notes []string) Report {
	return Report{
		notes:  notes,
		blocks: func() []block { return marksBlocks(leads, records) },
		rows:   listed(func() [][]string { return marksRows(leads) }),
		json: document(func() marksRecord {
			return marksRecord{
				Marks:   mapped(leads, recordOfMark),
				Methods: mapped(records, func(r casefile.Record) trackRecord { return trackRecord(r) }),
				Notes:   distinct(notes),
			}
		}),
	}
}

func recordOfMark(l casefile.Lead) markRecord {
	record := markRecord{
		Source: l.Source, Target: l.Target, Mark: string(l.Status), Note: l.Note, Directed: l.Directed,
		ProposedBy: distinct(l.ProposedBy), InData: string(l.Fate), Status: string(l.Fate), Kind: l.Kind,
	}
	if l.Date != "" {
		record.Date = &l.Date
	}
	return record
}

// marksRows has all that mark --pairs needs to make the same marks again.
func marksRows(leads []casefile.Lead) [][]string {
	rows := [][]string{{"source", "target", "mark", "note", "date", "status"}}
	for _, l := range leads {
		rows = append(rows, []string{l.Source, l.Target, string(l.Status), l.Note, l.Date, string(l.Fate)})
	}
	addColumn := func(name, usual string, value func(casefile.Lead) string) {
		values := append([]string{name}, mapped(leads, value)...)
		if slices.ContainsFunc(values[1:], func(v string) bool { return v != usual }) {
			for i := range rows {
				rows[i] = append(rows[i], values[i])
			}
		}
	}
	addColumn("kind", "", func(l casefile.Lead) string { return l.Kind })
	addColumn("directed", "false", func(l casefile.Lead) string { return strconv.FormatBool(l.Directed) })
	return rows
}

func marksBlocks(leads []casefile.Lead, records []casefile.Record) []block {
	if len(leads) == 0 {
		return []block{prose{"No pair has a mark yet."}}
	}
	rows := [][]string{{"date", "pair", "mark", "note"}}
	for _, lead := range leads {
		rows = append(rows, []string{cmp.Or(lead.Date, "–"), lead.PairName(), lead.Standing(), lead.Note})
	}
	blocks := []block{table{align: "lllw", rows: rows}}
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
