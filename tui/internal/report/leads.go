package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/text"
)

// A Dossier is all that the report on some leads tells.
type Dossier struct {
	Subject
	Original *engine.Network // as it was read
	Directed bool
	Files    []casefile.Data // the data first
	Case     casefile.Data   // zero without one
	Reading  []string        // how the files were read
	// Conditions are those that a row must meet, and Without the nodes that are left out.
	Conditions, Without []string
	Changes             []string // what the user's marks and edits do to the data
	Aliases             []casefile.Lead

	Methods  []string
	Settings string   // those that are not the default, as flags
	Caveats  []string // about the scores
	Records  []casefile.Record

	Leads []Lead

	Date, Version string
	Command       string // empty if none can make the report again
	Unrepeatable  string // what the command leaves out, if anything
}

// A Lead is a pair in a [Dossier]. One that has no mark has no status.
type Lead struct {
	casefile.Lead
	Connection Connection
	Standings  []engine.Standing // one for each method, or none if the pair is not ranked
	// Unmarked says that the standings are among all pairs of the data as it was read, since the marks or the
	// filter keep this pair off the present lists.
	Unmarked bool
}

// Leads is the report for a colleague: the data and the method, a table of the leads, each lead's
// evidence, and how to make it all again. It is only to read, so it has no rows or JSON.
func Leads(d Dossier) Report { return Report{notes: d.Caveats, blocks: d.blocks} }

func (d Dossier) blocks() []block {
	blocks := []block{
		title("Leads in " + d.Original.Name()),
		remark(text.Joined(" · ", d.Date, d.tally())),
		prose{"A lead is a pair that the data does not link, although what surrounds it suggests a link. " +
			"It is a reason to check, and no proof. Only those marked confirmed or dismissed have been checked."},
		d.dataSection(), d.methodSection(), d.leadsSection(),
	}
	for i, lead := range d.Leads {
		blocks = append(blocks, d.leadSection(i, lead))
	}
	return append(blocks, d.reproduction())
}

func (d Dossier) tally() string {
	counts := map[string]int{}
	for _, lead := range d.Leads {
		counts[cmp.Or(string(lead.Status), unchecked)]++
	}
	var parts []string
	for _, status := range []casefile.Status{casefile.Confirmed, casefile.Open, unchecked, casefile.Dismissed} {
		if count := counts[string(status)]; count > 0 {
			parts = append(parts, text.Count(int64(count))+" "+string(status))
		}
	}
	return text.Joined(": ", english.Plural(len(d.Leads), "lead", ""), strings.Join(parts, ", "))
}

const unchecked = "unchecked"

func (d Dossier) dataSection() section {
	net := d.Original
	links := english.Plural(net.NumLinks(), "link", "") + ", whose direction does not count"
	if d.Directed {
		links = english.Plural(net.NumDirectedLinks(), "link", "") + ", each with its direction"
	}
	var rows [][]string
	add := func(name, separator string, values ...string) {
		if value := strings.Join(distinct(values), separator); value != "" {
			rows = append(rows, []string{name, value})
		}
	}
	add("Source", ", ", mapped(d.Files, func(f casefile.Data) string { return filepath.Base(f.Spec()) })...)
	add("Network", "", english.Plural(net.NumNodes(), "node", "")+" and "+links)
	if first, last := net.Span(); net.HasTimes() {
		add("Period", " to ", net.FormatTime(first), net.FormatTime(last))
	}
	if net.NumKinds() > 0 {
		const mostKinds = 12
		kinds := mapped(net.Kinds(), func(k engine.Kind) string {
			return k.Name + " (" + text.Count(int64(k.Links)) + ")"
		})
		add("Kinds of link", "", fewOf(kinds, mostKinds, len(kinds)))
	}
	add("How it was read", "\n", d.Reading...)
	add("Only rows with", " and ", d.Conditions...)
	add("Left out", ", ", d.Without...)
	aliases := func(status casefile.Status, joint string) (lines []string) {
		for _, a := range d.Aliases {
			if a.Status == status {
				lines = append(lines, text.Joined(": ", a.Target+joint+a.Source, a.Note))
			}
		}
		return lines
	}
	add("Names taken as one", "\n", aliases(casefile.SameNode, " is ")...)
	add("Names kept apart", "\n", aliases(casefile.Distinct, " is not ")...)
	add("Changes to it", " ", d.Changes...)
	return titled("The data", table{align: "lw", rows: rows, headless: true})
}

// fewOf names the first few of some things, and counts the rest of the total.
func fewOf(names []string, most, total int) string {
	if total == most+1 { // one more name is no longer than its count
		most++
	}
	if names = names[:min(len(names), most)]; total > len(names) {
		names = append(slices.Clone(names), text.Count(int64(total-len(names)))+" more")
	}
	return english.WordSeries(names, "and")
}

func (d Dossier) methodSection() section {
	rows := mapped(d.Methods, func(id string) []string { return []string{MethodTitle(id), meanings[id]} })
	opening := "The method gives each pair a score, and rank 1 is the highest."
	if len(d.Methods) > 1 {
		opening = "Each method gives each pair a score, and rank 1 is the highest. Scores compare pairs under one " +
			"method only. The unchecked leads are those that rank best when the methods are taken together."
	}
	if d.Settings != "" {
		opening += " The settings were " + d.Settings + "."
	}
	blocks := []block{prose{opening}, table{align: "lw", rows: rows, headless: true}}
	for _, caveat := range distinct(d.Caveats) {
		blocks = append(blocks, remark(caveat))
	}
	if len(d.Records) > 0 {
		blocks = append(blocks, remark(TrackRecord(d.Records)))
	}
	return titled("The method", blocks...)
}

func anchorOf(lead int) string { return "lead-" + strconv.Itoa(lead+1) }

func (l Lead) heading(place int) string { return strconv.Itoa(place+1) + ". " + l.PairName() }

func (l Lead) tag() string {
	if l.Status == "" {
		return unchecked
	}
	return l.Standing()
}

func (d Dossier) leadsSection() section {
	const heading = "The leads"
	if len(d.Leads) == 0 {
		return titled(heading, prose{"There are none: no pair has a mark, and none scores above zero."})
	}
	list := table{align: "ltl" + strings.Repeat("r", len(d.Methods)), rows: [][]string{{"pair", "mark", "joined"}}}
	for _, id := range d.Methods {
		list.rows[0] = append(list.rows[0], "rank by "+id)
	}
	var key []string
	if d.From+d.To != "" || d.Scope.OneNode || d.Given {
		key = append(key, "The ranks are among "+d.subject(false)+".")
	}
	for i, lead := range d.Leads {
		ranks := make([]string, len(d.Methods))
		for m, standing := range lead.Standings {
			ranks[m] = Rank(standing)
			if lead.Unmarked {
				ranks[m] = "(" + ranks[m] + ")"
				key = append(key, "A rank in brackets is "+amongUnmarked+".")
			}
			if standing.Tied {
				key = append(key, "= marks a tie.")
			}
			if standing.Shortlisted {
				key = append(key, standing.Method+" ranks a shortlist, not every pair.")
			}
		}
		list.rows = append(list.rows, append([]string{lead.heading(i), lead.tag(), d.joined(lead)}, ranks...))
		list.anchors = append(list.anchors, anchorOf(i))
	}
	if len(key) == 0 {
		return titled(heading, list)
	}
	return titled(heading, list, remark(strings.Join(distinct(key), " ")))
}

const amongUnmarked = "among all pairs of the data as it was read, without marks, edits or a filter"

// joined says in a few words how a lead's ends are connected.
func (d Dossier) joined(l Lead) string {
	const mostNamed = 2
	c := l.Connection
	switch {
	case !l.Placed():
		return ""
	case len(c.Nodes) > 0 && len(c.Nodes[0]) == 3:
		between := mapped(c.Nodes, func(path []int) string { return d.Network.NodeName(path[1]) })
		return "through " + fewOf(between, mostNamed, int(c.Count.Int64()))
	}
	return "by " + PathsInWords(c.Paths)
}

// PathsInWords counts some paths: "6 paths of 3 steps".
func PathsInWords(paths engine.Paths) string {
	if len(paths.Nodes) == 0 {
		return "no path"
	}
	count := bigCount(paths.Count) + " paths"
	if count == "1 paths" {
		count = "1 path"
	}
	return count + " of " + english.Plural(len(paths.Nodes[0])-1, "step", "")
}

func (d Dossier) reproduction() section {
	rows := [][]string{{"Program", "clx " + d.Version}}
	for _, file := range append(slices.Clone(d.Files), d.Case) {
		switch {
		case file.SHA256 != "":
			rows = append(rows, []string{filepath.Base(file.Path), "SHA-256 " + file.SHA256})
		case file.Path != "":
			rows = append(rows, []string{filepath.Base(file.Path), "no checksum, as it could be read only once"})
		case file.Network != "":
			rows = append(rows, []string{file.Network, "built into clx"})
		}
	}
	blocks := []block{table{align: "lw", rows: rows, headless: true}}
	if d.Command != "" {
		blocks = append(blocks, prose{"With these files, this command makes the report again:"}, command(d.Command))
	}
	return section{heading: "How to reproduce this report", anchor: "reproduce",
		blocks: withProse(blocks, d.Unrepeatable)}
}
