package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

// A picture stays readable by showing only so much. What it leaves out, it counts.
const (
	mostPathsDrawn = 8
	mostLongPaths  = 3  // of those that run down the page
	mostStepsDrawn = 16 // of one path
)

func (d Dossier) leadSection(place int, l Lead) section {
	s := section{heading: l.heading(place), tag: l.tag(), anchor: anchorOf(place)}
	s.blocks = []block{prose{d.story(l)}}
	if l.Note != "" {
		s.blocks = append(s.blocks, quotation(l.Note))
	}
	if history := l.history(); history != "" {
		s.blocks = append(s.blocks, remark(history))
	}
	if !l.Placed() {
		return s
	}
	drawn := drawnPaths(l.Connection.Nodes)
	s.blocks = append(s.blocks, d.pathBlocks(l, drawn)...)
	if len(l.Standings) > 0 {
		s.blocks = append(s.blocks, l.ranks())
	}
	if records := d.recordBlocks(l, drawn); len(records) > 0 {
		s.blocks = append(s.blocks, titled("The records behind each step", records...))
	}
	return s
}

// inData reports whether the pair's own link has a record, and is not merely the user's.
func (d Dossier) inData(l Lead) bool {
	return l.Connection.Link != nil && d.recorded(*l.Connection.Link)
}

// linkedAsAsked is false for a lead of one kind whose link in the data is of another.
func (l Lead) linkedAsAsked() bool { return l.Kind == "" || l.WasLink || l.Fate == casefile.NowLinked }

func (d Dossier) recorded(s Step) bool {
	return slices.ContainsFunc(s.Records, func(r engine.Record) bool { return !d.Network.Added(r) })
}

// story says what the data has on a lead.
func (d Dossier) story(l Lead) string {
	switch l.Fate {
	case casefile.NodeGone:
		return "The data no longer has both of these names, so there is no evidence to show."
	case casefile.OneNode:
		return "These two names are now taken as one."
	case casefile.SameSide:
		return "The two are now on one side of a network whose links run only between its sides."
	}
	said := "No record links the two."
	switch {
	case d.inData(l) && !l.linkedAsAsked():
		said = "The data links the two in another way."
	case d.inData(l) && l.Fate == casefile.NowLinked:
		said = "The data now links the two, which it did not when they were marked."
	case d.inData(l):
		said = "The data links the two."
	case l.LinkedIn(d.Original, l.Pair):
		said = "The data links the two, but that link was cut as a what-if."
	case len(d.Conditions) > 0:
		said = "None of the rows that were kept has this link; one that was left out may."
	case d.Directed:
		said = "No record leads from the first to the second."
	}
	if len(l.Connection.Nodes) == 0 {
		return said + " No path through others joins them."
	}
	return said + " They are joined " + d.joined(l) + "."
}

func (l Lead) history() string {
	var parts []string
	if l.Date != "" {
		parts = append(parts, "Marked "+string(l.Status)+" on "+l.Date+".")
	}
	if len(l.ProposedBy) > 0 {
		parts = append(parts, fmt.Sprintf("When first marked, it was in the top %d of %s.", casefile.ProposalDepth,
			english.WordSeries(l.ProposedBy, "and")))
	}
	return strings.Join(parts, " ")
}

func drawnPaths(paths [][]int) [][]int {
	if len(paths) > 0 && len(paths[0])-1 > mostStepsAcross {
		return paths[:min(len(paths), mostLongPaths)]
	}
	return paths[:min(len(paths), mostPathsDrawn)]
}

func (d Dossier) pathBlocks(l Lead, drawn [][]int) []block {
	c := l.Connection
	if len(drawn) == 0 {
		return nil
	}
	figure := pathFigure{
		paths: drawn, directed: d.Directed, node: d.describeNode, tag: string(l.Status), closing: "possible link",
		step: func(from, to int) (string, bool) { return d.labelStep(c.steps[engine.Pair{A: from, B: to}]) },
	}
	switch {
	case d.inData(l) && l.linkedAsAsked():
		figure.closing, figure.tag = "linked in the data", string(casefile.Confirmed)
	case l.Status == casefile.Confirmed || l.Status == casefile.Dismissed:
		figure.closing = string(l.Status)
	}
	if len(drawn[0])-1 > mostStepsDrawn {
		return []block{prose{c.PathsHeading() + ". One of them is " + figure.spell(drawn[0]) + "."}}
	}
	blocks := []block{figure.block()}
	if c.Unlisted(len(drawn)) == "" {
		return blocks
	}
	said := fmt.Sprintf("The picture has %d of the %s shortest paths: those through the least connected nodes, "+
		"which say most.", len(drawn), bigCount(c.Count))
	if len(drawn[0]) == 3 {
		const mostNamed = 30
		others := mapped(c.Nodes[len(drawn):], func(path []int) string { return d.Network.NodeName(path[1]) })
		said += " The rest go through " + fewOf(others, mostNamed, int(c.Count.Int64())-len(drawn)) + "."
	}
	return append(blocks, remark(said))
}

func (d Dossier) describeNode(node int) (name, detail string) {
	values := mapped(d.Show, func(a engine.Attribute) string { return a.Value(node) })
	values = append(values, english.Plural(d.Original.Degree(node), "link", ""))
	return d.Network.NodeName(node), text.Joined(" · ", values...)
}

// labelStep gives the few words that fit on a step's line.
func (d Dossier) labelStep(s Step) (label string, recorded bool) {
	const widest = 16
	if !d.recorded(s) {
		return "no record", false
	}
	kinds := distinct(mapped(s.Records, func(r engine.Record) string { return d.Network.KindName(r.Kind) }))
	if d.Network.NumKinds() == 1 {
		kinds = nil // it would say nothing
	}
	switch {
	case len(kinds) > 1:
		return english.Plural(len(kinds), "kind", ""), true
	case len(kinds) == 1 && len(s.Records) > 1:
		return text.Cut(text.Clean(kinds[0]), widest) + " ×" + text.Count(int64(len(s.Records))), true
	case len(kinds) == 1:
		return text.Cut(text.Clean(kinds[0]), widest), true
	case len(s.Records) == 1:
		day, _, _ := strings.Cut(strings.Replace(d.Network.FormatTime(s.Records[0].Time), "T", " ", 1), " ")
		return day, true
	}
	return english.Plural(len(s.Records), "record", ""), true
}

func (l Lead) ranks() section {
	rows := [][]string{{"method", "rank", "score"}}
	for _, s := range l.Standings {
		rows = append(rows, []string{MethodTitle(s.Method), Rank(s), text.ScoreOrCount(s.Score)})
	}
	s := titled("Its ranks", table{align: "lrr", rows: rows})
	if l.Unmarked {
		s.blocks = append(s.blocks, remark("These are "+amongUnmarked+"."))
	}
	return s
}
