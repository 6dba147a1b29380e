package report

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

// News is what newer data has changed among a case's leads.
type News struct {
	Before, After *engine.Network
	Methods       []string
	Top           int
	Notes         []string      // on what the case asks for that the data no longer has
	Marked        []Development // the marks of which the data says something new
	Entered, Left []Development // the unmarked pairs that have entered and left the top of the list
}

// A Development is what has become of one pair.
type Development struct {
	casefile.Mark
	What string
}

// Report lists the news, the marked pairs first. It is only to read, so it has no rows or JSON.
func (n News) Report() Report { return Report{blocks: n.blocks} }

func (n News) blocks() []block {
	list := func(heading, none string, developments []Development) section {
		if len(developments) == 0 {
			return titled(heading, prose{none})
		}
		return titled(heading, entries(mapped(developments, func(d Development) []string {
			return []string{d.PairName(), text.Joined(": ", string(d.Status), d.What)}
		})))
	}
	top := fmt.Sprintf("the top %d by %s", n.Top, english.WordSeries(n.Methods, "and"))
	return withProse([]block{
		table{align: "lw", headless: true, rows: [][]string{{"was", Summary(n.Before)}, {"now", Summary(n.After)}}},
		list("Marked pairs", "The data says nothing new of any. Every mark is kept.", n.Marked),
		list("New in "+top, "None.", n.Entered),
		list("No longer in "+top, "None.", n.Left),
	}, n.Notes...)
}
