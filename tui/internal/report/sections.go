package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// Headline says whether the pair is linked, how far apart its ends are, and their degrees.
func (e Evidence) Headline() string {
	state := "not linked, at distance " + text.Count(int64(e.Distance))
	switch {
	case e.Kind != engine.NoKind:
		state = e.kindState()
	case e.Linked:
		state = "linked, at distance 1"
	case e.Distance < 0 && e.Directed:
		state = "not linked, and no path leads that way"
	case e.Distance < 0:
		state = "not linked, and no path joins them"
	}
	if e.LinkedBack {
		state += "; the reverse link exists"
	}
	name := labelled(e.Network, e.Show, e.A) + text.Joint(e.Directed) + labelled(e.Network, e.Show, e.B)
	if e.Directed {
		return fmt.Sprintf("%s: %s; out-degree %s and in-degree %s.", name, state,
			e.countNeighbours(e.A, func(z int) bool { return e.Network.LinksTo(e.A, z) }),
			e.countNeighbours(e.B, func(z int) bool { return e.Network.LinksTo(z, e.B) }))
	}
	return fmt.Sprintf("%s: %s; degrees %s and %s.", name, state,
		text.Count(int64(e.Network.Degree(e.A))), text.Count(int64(e.Network.Degree(e.B))))
}

func (e Evidence) countNeighbours(node int, counts func(neighbour int) bool) string {
	var count int64
	for neighbour := range e.Network.Neighbours(node) {
		if counts(neighbour) {
			count++
		}
	}
	return text.Count(count)
}

// Sections gives the scores and what they are made of, as plain lines of at most width cells.
// A section with nothing to say is left out. The explanation's notes are not among them.
func (e Evidence) Sections(width int) []Section {
	return mapped(e.sections(), func(s section) Section { return s.layOut(width, picture.Style{}) })
}

func (e Evidence) sections() []section {
	sections := []section{e.scores(), e.common(), e.times(), e.routes(), e.walks()}
	for _, f := range e.Findings {
		sections = append(sections, f.drivers())
	}
	for i := range sections {
		sections[i].clipped = true
	}
	sections = slices.Insert(sections, 0, e.kinds(), e.rules())
	return slices.DeleteFunc(sections, func(s section) bool { return len(s.blocks) == 0 })
}

// Rank shows a standing's rank: "12", "=12" if it is tied, "> 1,000" for a bound, or "–" for none.
func Rank(s engine.Standing) string {
	switch {
	case s.Beyond > 0:
		return "> " + text.Count(s.Beyond)
	case s.Rank == 0:
		return "–"
	}
	return tieMark(s.Tied) + text.Count(s.Rank)
}

func (e Evidence) scores() section {
	heading := "Score, and rank among the unlinked pairs"
	if e.Linked {
		heading = "Score, and rank among the links"
	}
	if e.Kind != engine.NoKind {
		heading = strings.Replace(heading, "unlinked pairs", "candidates", 1)
	}
	if len(e.Findings) == 0 {
		return section{}
	}
	rows := [][]string{{"method", "score", "rank", ""}}
	var refusals prose
	for _, f := range e.Findings {
		row := []string{MethodTitle(f.Method), text.ScoreOrCount(f.Score), Rank(f.Standing), ""}
		switch {
		case f.Refused != "":
			row[1], refusals = "refused", append(refusals, f.Refused)
		case f.Score == 0:
			row[3] = "no evidence"
		case f.Shortlisted && f.Rank == 0 && f.Beyond == 0:
			row[3] = "not on its shortlist"
		case f.Shortlisted:
			row[3] = "among a shortlist"
		case f.Tied:
			row[3] = "tied"
		case text.Huge(f.Score):
			row[3] = "go by the rank"
		}
		rows = append(rows, row)
	}
	return titled(heading, table{align: "lrrw", rows: rows}, refusals)
}

// Longer lists end in one row for the rest, so that the shares still add up.
const mostParts = 12

func (e Evidence) shownCommon() []engine.CommonNeighbour {
	if len(e.Common) > mostParts {
		return e.Common[:mostParts-1]
	}
	return e.Common
}

func (e Evidence) common() section {
	each := "common neighbour"
	if e.Directed {
		each = "two-link path"
	}
	sharesShown := func(f Finding) bool { return f.Method == "Ad" || f.Method == "RA" }
	if len(e.Common) == 0 || !slices.ContainsFunc(e.Findings, sharesShown) {
		return section{}
	}
	var total, rest engine.CommonNeighbour
	shown := e.shownCommon()
	for i, c := range e.Common {
		total.Ad, total.RA = total.Ad+c.Ad, total.RA+c.RA
		if i >= len(shown) {
			rest.Ad, rest.RA = rest.Ad+c.Ad, rest.RA+c.RA
		}
	}
	rows := [][]string{{"Ad", "share", "RA", "share", "degree", "neighbour"}}
	add := func(c engine.CommonNeighbour, degree, name string) {
		rows = append(rows, []string{
			text.Score(c.Ad), text.Percent(c.Ad / total.Ad), text.Score(c.RA), text.Percent(c.RA / total.RA), degree,
			name,
		})
	}
	for _, c := range shown {
		add(c, text.Count(int64(e.Network.Degree(c.Node))), text.Node(e.Network, c.Node))
	}
	if more := len(e.Common) - len(shown); more > 0 {
		add(rest, "", english.Plural(more, "other", ""))
	}
	return titled(english.Plural(len(e.Common), each, ""), table{align: "rrrrrw", rows: rows})
}

// shares tabulates the parts of a total.
type shares struct {
	total float64
	rows  [][]string
}

func (s *shares) add(value float64, name string) {
	if value > 0 {
		s.rows = append(s.rows, []string{text.Score(value), text.Percent(value / s.total), name})
	}
}

func (s *shares) table() table { return table{align: "rrw", rows: s.rows} }

func (e Evidence) routes() section {
	if e.Conductance == 0 {
		return section{}
	}
	parts := shares{e.Conductance, [][]string{{"current", "share", "route"}}}
	for _, route := range e.Routes {
		parts.add(route.Current, e.routeNames(route))
	}
	parts.add(e.OtherRoutes, "all other routes")
	return titled("G: the routes that carry the most current", parts.table(), prose{e.ceiling()})
}

func (e Evidence) routeNames(route engine.Route) string {
	const mostNamed = 12
	names := mapped(route.Nodes, func(node int) string { return text.Node(e.Network, node) })
	if hidden := len(names) - mostNamed; hidden > 1 {
		names = slices.Replace(names, mostNamed/2, mostNamed/2+hidden, "("+english.Plural(hidden, "node", "")+")")
	}
	return strings.Join(names, " – ")
}

func (e Evidence) ceiling() string {
	const farBelow, hubFactor = 0.5, 4
	share := e.Conductance / e.Ceiling
	sentence := fmt.Sprintf("G = %s is %s of the ceiling of %s that the two degrees alone set.",
		text.Score(e.Conductance), text.Percent(share), text.Score(e.Ceiling))
	meanDegree := 2 * float64(e.Network.NumLinks()) / float64(e.Network.NumNodes())
	if share < farBelow && float64(min(e.Network.Degree(e.A), e.Network.Degree(e.B))) >= hubFactor*meanDegree {
		sentence += " So far below its ceiling, it is a sign of two hubs, not of a close pair."
	}
	return sentence
}

func (e Evidence) walks() section {
	parts := shares{e.LongerWalks, [][]string{{"adds", "share", "length"}}}
	for _, walk := range e.Walks {
		parts.total += walk.Score
	}
	if parts.total == 0 {
		return section{}
	}
	for _, walk := range e.Walks {
		parts.add(walk.Score, strconv.Itoa(walk.Length))
	}
	parts.add(e.LongerWalks, "all longer walks")
	return titled("H: the share of each walk length", parts.table())
}

func (f Finding) drivers() section {
	const mostDrivers = 8
	drivers := f.Drivers
	if len(drivers) == 0 {
		return section{}
	}
	if f.Method == engine.Alike {
		return f.likeness()
	}
	rows, rest := [][]string{{"log-odds", "feature"}}, 0.0
	for i, d := range drivers {
		if (i < mostDrivers && math.Abs(d.Effect) >= 0.005) || i == len(drivers)-1 { // the last is the base rate
			rows = append(rows, []string{fmt.Sprintf("%+.2f", d.Effect), text.Clean(d.Feature)})
		} else {
			rest += d.Effect
		}
	}
	if len(rows) <= len(drivers) {
		rows = slices.Insert(rows, len(rows)-1, []string{fmt.Sprintf("%+.2f", rest), "all other features"})
	}
	return titled(f.Method+": the features that drove the score",
		table{align: "rw", rows: rows}, prose{ChanceNote(f.Method, f.Assumes)})
}
