package cli

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
	"clx/tui/internal/study"
)

func (inv *invocation) registerData(cmd *cobra.Command) {
	inv.registerVerbose(cmd)
	addGroup(cmd, readingGroup, func(f *pflag.FlagSet) {
		f.Var(once(&inv.asked.Source.MovedTo, "FILE"), "data", "where a case's data is now, if it has moved")
	})
}

func shellLine(args ...string) string { return readopt.CommandLine(args) }

// noteReplacedConditions is for the user who expects a further --where to narrow what the case keeps.
func (inv *invocation) noteReplacedConditions(r study.Recipe) {
	if r.Opened == nil {
		return
	}
	saved, given := r.Opened.Stored.Reading.Under(datasets.Options{}), r.Source.Load
	note := func(flag, what string, saved, given []string) {
		for _, value := range saved {
			if !slices.Contains(given, value) {
				inv.status.note(flag + " replaces the case's " + what + "; to keep this one, add " +
					shellLine(flag, value) + ".")
			}
		}
	}
	note("--where", "conditions", saved.Where, given.Where)
	note("--without", "nodes to leave out", saved.Without, given.Without)
}

// noteCaseFilter is for the commands that list pairs, whose lists a case may narrow unasked.
func (inv *invocation) noteCaseFilter(s *study.Study) {
	if s.Opened != nil && s.Opened.Took&study.CasePairs != 0 && (s.Filter.Narrows() || s.Filter.Linked) {
		inv.status.note("The case's filter is on; --no-filter ranks all unlinked pairs.")
	}
}

// caseTally counts the marks and edits, if there are any.
func caseTally(s *study.Study) string {
	var parts []string
	for _, status := range casefile.Statuses {
		count := len(slices.DeleteFunc(slices.Clone(s.Marks), func(m casefile.Mark) bool { return m.Status != status }))
		if count > 0 {
			parts = append(parts, english.Plural(count, string(status)+" pair", ""))
		}
	}
	if len(s.Edits) > 0 {
		parts = append(parts, english.Plural(len(s.Edits), "what-if edit", ""))
	}
	if len(parts) == 0 {
		return ""
	}
	return "The case has " + strings.Join(parts, ", ") + "."
}
