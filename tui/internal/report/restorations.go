package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/picture"
	"clx/tui/internal/text"
)

// Restorations reports how well each of several methods undoes one damage to a network. There must
// be at least one. In JSON the first is the document, and the rest are its "others".
func Restorations(net *engine.Network, restorations []*engine.Restoration) Report {
	e := experiment{net, restorations}
	r := Report{blocks: e.blocks, rows: listed(e.rows), json: document(e.json)}
	for _, restoration := range restorations {
		r.notes, r.asides = append(r.notes, restoration.Notes...), append(r.asides, Unrecoverable(restoration))
	}
	return r
}

// ScenarioI says in a sentence what m⁺ and Q mean here, beside guessing.
func ScenarioI(r *engine.Restoration) string {
	removed := "all " + english.Plural(len(r.Links), "removed link", "")
	if len(r.Links) == 1 {
		removed = "the removed link"
	}
	return fmt.Sprintf("%s must create %s to get back %s (Q = %s); guessing would need %s (Q = %s).",
		r.Method, expectedLinks(r.MPlus), removed, text.Score(r.Q), text.Expected(r.Chance.MPlus),
		text.Score(r.Chance.Q))
}

// ScenarioII says in a sentence what K and η mean here, beside guessing.
func ScenarioII(r *engine.Restoration) string {
	return fmt.Sprintf("Creating %s, %s gets back %s of the %s removed (η = %s); guessing would get %s (η = %s).",
		english.Plural(int(r.Created), "link", ""), r.Method, text.Expected(r.K), text.Count(int64(len(r.Links))),
		text.Expected(r.Eta),
		text.Expected(r.Chance.K), text.Expected(r.Chance.Eta))
}

func expectedLinks(n float64) string {
	if n == 1 {
		return "1 link"
	}
	return text.Expected(n) + " links"
}

// Unrecoverable says how many removed links only chance can bring back. It is empty if there are none.
func Unrecoverable(r *engine.Restoration) string {
	lost := 0
	for _, link := range r.Links {
		if link.Unrecoverable {
			lost++
		}
	}
	if lost == 0 {
		return ""
	}
	cause := "a score of 0"
	if r.Shortlisted {
		cause += ", or not on its shortlist"
	}
	return fmt.Sprintf(
		"Unrecoverable by %s, except by chance: %s (%s).",
		r.Method,
		english.Plural(lost, "removed link", ""),
		cause,
	)
}

// RankAfter shows a removed link's expected rank, with = if it is tied and ! if it is unrecoverable.
func RankAfter(link engine.RestoredLink) string {
	if link.Unrecoverable {
		return "!" + text.Expected(link.RankAfter)
	}
	return tieMark(link.Tied) + text.Expected(link.RankAfter)
}

// RestorationCurves plots links recovered against links created, beside guessing.
func RestorationCurves(restorations []*engine.Restoration) picture.PlotSpec {
	spec := picture.PlotSpec{XLabel: "links created", YLabel: "links recovered", LogX: true}
	if len(restorations) == 0 {
		return spec
	}
	end := engine.Point{X: float64(restorations[0].Candidates), Y: float64(len(restorations[0].Links))}
	for _, r := range restorations {
		// A logarithmic axis starts at one link created, so the curve must too.
		curve := append(slices.Clip(r.Curve), end)
		from := slices.IndexFunc(curve, func(p engine.Point) bool { return p.X >= 1 })
		first := engine.Point{X: 1}
		if from > 0 {
			first.Y = curve[from].Y / curve[from].X
		}
		spec.Series = append(spec.Series, picture.Series{
			Name: r.Method, Points: append([]engine.Point{first}, curve[max(from, 0):]...),
		})
	}
	spec.Series = append(spec.Series, picture.Series{
		Name: "guessing", Points: []engine.Point{{X: 1, Y: end.Y / end.X}, end}, Guide: true,
	})
	return spec
}

type experiment struct {
	net          *engine.Network
	restorations []*engine.Restoration
}

func (e experiment) blocks() []block {
	first := e.restorations[0]
	rule := "by " + first.Rule
	if first.Rule == engine.Random {
		rule = "at random"
	}
	heading := SummaryOf(e.net, first.Directed) + " · " + text.Count(int64(len(first.Links))) + " removed " + rule
	outcomes := [][]string{{"restored by", "links needed m⁺", "quality Q", "found K", "share found η"}}
	add := func(name string, o engine.Outcome) {
		outcomes = append(outcomes, []string{
			name, text.Expected(o.MPlus), text.Score(o.Q), text.Expected(o.K), text.Fixed(o.Eta, 3),
		})
	}
	for _, r := range e.restorations {
		if r.Shortlisted {
			add(r.Method+" (shortlist)", r.Outcome)
		} else {
			add(r.Method, r.Outcome)
		}
	}
	add("guessing", first.Chance)
	return slices.Concat([]block{title(heading)}, e.removedLinks(), []block{
		table{align: "lrrrr", rows: outcomes},
		titled("Scenario I: create links, best first, until every removed one is back.",
			prose(mapped(e.restorations, ScenarioI))),
		titled("Scenario II: create a set number of links, and count the removed ones among them.",
			prose(mapped(e.restorations, ScenarioII))),
	})
}

func (e experiment) removedLinks() []block {
	rows := [][]string{{"rank before", "removed link"}}
	for _, link := range e.restorations[0].Links {
		name := text.Link(e.net, link.Oriented(), e.restorations[0].Directed)
		rows = append(rows, []string{text.Count(int64(link.RankBefore)), name})
	}
	var footnotes []string
	for _, r := range e.restorations {
		rows[0] = append(rows[0], r.Method)
		if len(rows[0]) == 3 {
			rows[0][2] = "rank after by " + r.Method
		}
		for i, link := range r.Links {
			rows[i+1] = append(rows[i+1], RankAfter(link))
		}
		if slices.ContainsFunc(r.Links, func(l engine.RestoredLink) bool { return l.Tied && !l.Unrecoverable }) {
			footnotes = slices.Insert(footnotes, 0, "= Tied: the rank is the mean over the orders of the tied pairs.")
		}
		if lost := Unrecoverable(r); lost != "" {
			footnotes = append(footnotes, "! "+lost)
		}
	}
	links := table{align: "rl" + strings.Repeat("r", len(e.restorations)), rows: rows}
	return withProse([]block{links}, footnotes...)
}

func (e experiment) rows() [][]string {
	rows := [][]string{{
		"m", "m_plus", "k", "q", "eta", "source", "target", "rank_before", "rank_after",
		"score", "tied", "unrecoverable", "remove", "restore", "created", "shortlisted",
	}}
	for _, r := range mapped(e.restorations, e.record) {
		for _, link := range r.Removed {
			rows = append(rows, []string{
				strconv.Itoa(r.M), r.MPlus.String(), r.K.String(), r.Q.String(), r.Eta.String(),
				link.Source, link.Target, strconv.Itoa(link.RankBefore), link.RankAfter.String(),
				link.Score.String(), strconv.FormatBool(link.Tied), strconv.FormatBool(link.Unrecoverable),
				r.Remove, r.Restore, strconv.FormatInt(r.Created, 10), strconv.FormatBool(r.Shortlisted),
			})
		}
	}
	return rows
}

type outcomeRecord struct {
	MPlus number `json:"m_plus"`
	K     number `json:"k"`
	Q     number `json:"q"`
	Eta   number `json:"eta"`
}

type removedRecord struct {
	Source        string `json:"source"`
	Target        string `json:"target"`
	RankBefore    int    `json:"rank_before"`
	RankAfter     number `json:"rank_after"`
	Score         number `json:"score"`
	Tied          bool   `json:"tied"`
	Unrecoverable bool   `json:"unrecoverable"`
}

type restorationRecord struct {
	Remove  string `json:"remove"`
	Restore string `json:"restore"`
	M       int    `json:"m"`
	outcomeRecord
	Created     int64           `json:"created"`
	Chance      outcomeRecord   `json:"chance"`
	Shortlisted bool            `json:"shortlisted"`
	Removed     []removedRecord `json:"removed"`
	Notes       []string        `json:"notes"`
}

type experimentRecord struct {
	restorationRecord
	Others []restorationRecord `json:"others"`
}

func (e experiment) json() experimentRecord {
	return experimentRecord{e.record(e.restorations[0]), mapped(e.restorations[1:], e.record)}
}

func (e experiment) record(r *engine.Restoration) restorationRecord {
	outcome := func(o engine.Outcome) outcomeRecord {
		return outcomeRecord{number(o.MPlus), number(o.K), number(o.Q), number(o.Eta)}
	}
	return restorationRecord{
		Remove: r.Rule, Restore: r.Method, M: len(r.Links), outcomeRecord: outcome(r.Outcome),
		Created: r.Created, Chance: outcome(r.Chance), Shortlisted: r.Shortlisted, Notes: distinct(r.Notes),
		Removed: mapped(r.Links, func(l engine.RestoredLink) removedRecord {
			return removedRecord{
				e.net.NodeName(l.Oriented().A), e.net.NodeName(l.Oriented().B),
				l.RankBefore, number(l.RankAfter), number(l.Score), l.Tied,
				l.Unrecoverable,
			}
		}),
	}
}
