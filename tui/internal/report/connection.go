package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// mostPaths is how many shortest paths are listed.
const mostPaths = 100

// A Connection is how the two nodes of a pair are joined. Finding it runs no method.
type Connection struct {
	Link *Step // the pair's own; nil if it has none
	// Paths are the shortest from A to B that do not use that link, the most specific first.
	engine.Paths

	network  *engine.Network
	directed bool
	steps    map[engine.Pair]Step
}

// Connect finds a pair's link and shortest paths, with the records of every step.
func Connect(analysis *engine.Analysis, pair engine.Pair) (c Connection, err error) {
	c = Connection{network: analysis.Network(), directed: analysis.Directed(), steps: map[engine.Pair]Step{}}
	if c.Paths, err = analysis.PathsAround(pair, mostPaths); err != nil {
		return c, err
	}
	for _, step := range StepsOf(c.network, append(linksAlong(c.Nodes...), pair), c.directed) {
		c.steps[step.Pair] = step
	}
	if analysis.LinkedAs(pair.OfKind(engine.NoKind)) { // a link of another kind is evidence too
		c.Link = new(c.steps[pair])
	}
	return c, nil
}

// linksAlong lists each link of some paths once. Shortest paths never walk one in both directions.
func linksAlong(paths ...[]int) (links []engine.Pair) {
	seen := map[engine.Pair]bool{}
	for _, path := range paths {
		for i := range len(path) - 1 {
			if link := (engine.Pair{A: path[i], B: path[i+1]}); !seen[link] {
				seen[link], links = true, append(links, link)
			}
		}
	}
	return links
}

// Steps lists each step of some of the connection's paths once, in the order walked.
func (c Connection) Steps(paths ...[]int) []Step {
	return mapped(linksAlong(paths...), func(link engine.Pair) Step { return c.steps[link] })
}

// Summaries has [Summarise] of every step.
func (c Connection) Summaries() map[engine.Pair]string {
	summaries := map[engine.Pair]string{}
	for link, step := range c.steps {
		summaries[link] = Summarise(c.network, step.Records)
	}
	return summaries
}

// PathsHeading counts the paths: "6 shortest paths, of 2 steps each".
func (c Connection) PathsHeading() string {
	switch {
	case len(c.Nodes) == 0 && c.Link != nil:
		return "No other path joins them"
	case len(c.Nodes) == 0:
		return ""
	}
	steps := english.Plural(len(c.Nodes[0])-1, "step", "")
	heading := bigCount(c.Count) + " shortest paths, of " + steps + " each"
	if len(c.Nodes) == 1 {
		heading = "1 shortest path, of " + steps
	}
	if c.Link != nil {
		return "Without that link: " + heading
	}
	return heading
}

func bigCount(n *big.Int) string {
	if !n.IsInt64() {
		return new(big.Float).SetInt(n).Text('g', 3)
	}
	return humanize.Comma(n.Int64())
}

// Unlisted says how many paths there are beyond the first few, or is empty if there are none.
func (c Connection) Unlisted(listed int) string {
	if rest := new(big.Int).Sub(c.Count, big.NewInt(int64(listed))); rest.Sign() > 0 {
		return "and " + bigCount(rest) + " more, none through less linked nodes"
	}
	return ""
}

func (c Connection) pathNames(path []int) string {
	return strings.Join(mapped(path, c.network.NodeName), text.Joint(c.directed))
}

// sections give the link with its records, and then the paths with theirs.
func (c Connection) sections() []section {
	const pathsInDetail, mostOfLink, mostOfStep, mostOfPaths = 10, 100, 3, 30
	const mostNames = 700 // over all paths, as one across a mesh fills many lines
	var sections []section
	if c.Link != nil {
		sections = append(sections, titled("The link: "+Summarise(c.network, c.Link.Records),
			c.rowBlocks([]Step{*c.Link}, mostOfLink, mostOfLink)...))
	}
	if heading := c.PathsHeading(); heading != "" {
		listed := len(c.Nodes)
		if listed > 0 {
			listed = min(listed, max(mostNames/len(c.Nodes[0]), 1))
		}
		if c.Link != nil { // these paths are only an aside
			listed = min(listed, pathsInDetail)
		}
		paths := mapped(c.Nodes[:listed], c.pathNames)
		sections = append(sections, titled(heading, withProse(nil, append(paths, c.Unlisted(listed))...)...))
	}
	if c.Link != nil || len(c.Nodes) == 0 {
		return sections
	}
	which := "those paths"
	if len(c.Nodes) > pathsInDetail {
		which = fmt.Sprintf("the first %d paths", pathsInDetail)
	}
	steps := c.Steps(c.Nodes[:min(len(c.Nodes), pathsInDetail)]...)
	rows := mapped(steps, func(s Step) []string {
		return []string{c.pathNames([]int{s.A, s.B}), Summarise(c.network, s.Records)}
	})
	if slices.ContainsFunc(rows, func(row []string) bool { return row[1] != "1 record" }) {
		sections = append(sections, titled("The steps of "+which, entries(rows)))
	}
	if blocks := c.rowBlocks(steps, mostOfStep, mostOfPaths); len(blocks) > 0 {
		sections = append(sections, titled("The records behind "+which, blocks...))
	}
	return sections
}

// rowBlocks lists the first records of each step, and counts the rest. Records that come from no file and
// have no fields have nothing to add to their step.
func (c Connection) rowBlocks(steps []Step, mostOfEach, most int) []block {
	var rows [][]string
	unlisted := 0
	for _, step := range steps {
		listed := min(len(step.Records), mostOfEach, most-len(rows))
		unlisted += len(step.Records) - listed
		for _, r := range step.Records[:listed] {
			if row := RowOf(c.network, r); row.Place+row.Fields != "" && !c.network.Added(r) {
				rows = append(rows, []string{row.Place, text.Joined(" · ", row.Link, row.Fields)})
			}
		}
	}
	switch {
	case len(rows) == 0:
		return nil
	case unlisted > 0:
		return []block{entries(rows), prose{"and " + text.Count(int64(unlisted)) + " more; --format json has them all"}}
	}
	return []block{entries(rows)}
}

// entries tabulates heads with what is said of each. Long heads would leave no room, so they get lines of their own.
func entries(rows [][]string) block {
	const widestHead = 36
	if !slices.ContainsFunc(rows, func(row []string) bool { return text.Width(row[0]) > widestHead }) {
		return table{align: "lw", rows: rows, headless: true}
	}
	return group(mapped(rows, func(row []string) block { return titled(row[0], prose{row[1]}) }))
}

// shortest gives the paths and steps that JSON has: of a linked pair, its link alone.
func (c Connection) shortest() (engine.Paths, []Step) {
	if c.Link != nil {
		return engine.Paths{Nodes: [][]int{{c.Link.A, c.Link.B}}, Count: big.NewInt(1)}, []Step{*c.Link}
	}
	return c.Paths, c.Steps(c.Nodes...)
}
