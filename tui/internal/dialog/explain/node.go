package explain

import (
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// nodePage shows what is known of one node, and its best candidates by the methods that are on.
type nodePage struct {
	page
	node     int
	expanded map[string]int // by kind, how many neighbours have been asked for beyond the first few

	of         *engine.Analysis // that the rest is of; nil until it arrives
	profile    report.Profile
	candidates map[string]*engine.Ranking // by method
}

// Node is the page of a node of the network in the header.
func Node(host Host, node int) app.Dialog { return newNodePage(setting{host: host}, node) }

func newNodePage(s setting, node int) *nodePage {
	p := &nodePage{page: page{setting: s}, node: node, expanded: map[string]int{}}
	p.layOut = p.content
	return p
}

// toNode is a line that leads to a node's page.
func (s setting) toNode(node int) line {
	return line{does: "its page", node: &node, open: func() { s.host.Open(newNodePage(s, node)) }}
}

// A profiling finds a page's neighbours and records, or else its candidates by a method.
type profiling struct {
	page     *nodePage
	analysis *engine.Analysis
	method   string
}

func (p *nodePage) Needs() []work.Task {
	const candidates = 5
	asked := profiling{page: p, analysis: p.analysis()}
	if p.of != asked.analysis {
		run := func(_ context.Context, deliver work.Deliver) error {
			profile := report.ProfileOf(asked.analysis.Network(), p.node, asked.analysis.Directed())
			p.deliver(deliver, func() {
				p.of, p.profile, p.candidates = asked.analysis, profile, map[string]*engine.Ranking{}
			})
			return nil
		}
		return []work.Task{{ID: work.IDOf(asked), Label: "finding the node's records", Run: run}}
	}
	for _, asked.method = range p.host.Methods().CheapFirst(p.host.Methods().Toggled()) {
		if p.candidates[asked.method] != nil {
			continue
		}
		run := func(ctx context.Context, deliver work.Deliver) error {
			// The sets of a filter may leave out this node, whose own candidates are wanted all the same.
			scope := engine.Scope{OneNode: true, Node: p.node}
			ranking, err := asked.analysis.Among(nil, nil).Rank(ctx, asked.method, scope, candidates)
			if err != nil {
				ranking = &engine.Ranking{WhyEmpty: text.Sentence(err)}
			}
			p.deliver(deliver, func() { p.candidates[asked.method] = ranking })
			return nil
		}
		return []work.Task{{ID: work.IDOf(asked), Label: asked.method + ": ranking", Run: run}}
	}
	return nil
}

func (p *nodePage) Press(key tea.KeyMsg) bool {
	switch a := keys.Of(key); {
	case a == keys.LeaveOut && p.current().node == nil:
		p.host.LeaveOut(p.node)
	case a == keys.Copy && p.of == nil:
		p.host.Refuse("The page has not arrived yet.")
	default:
		return p.act(p, a)
	}
	return true
}

func (p *nodePage) Hints() []keys.Hint {
	if p.current().node != nil {
		return p.hints()
	}
	return p.hints(keys.LeaveOut.Hint("leave this node out"))
}

func (p *nodePage) Draw(s widget.Surface, body pane.Rect) {
	p.draw(s, body, widget.Box{Title: p.name(p.node)}, p.of != nil)
}

func (p *nodePage) content(width int) content {
	w, network := p.writer(width), p.of.Network()
	w.prose(0, p.name(p.node)+" has "+english.Plural(network.Degree(p.node), "link", "")+".", w.Plain)
	if others := p.profile.OtherNames; len(others) > 0 {
		w.prose(2, "also written: "+strings.Join(others, "; "), w.Plain)
	}
	for _, a := range p.host.Study().Attributes {
		if value := a.Value(p.node); value != "" {
			w.prose(2, a.Name+": "+value, w.Plain)
		}
	}
	if records := p.profile.Records; len(records) > 0 {
		w.link("  its records", p.profile.Summary, line{does: "records", open: func() {
			p.host.Open(newRecordsPage(p.setting, p.name(p.node), network, records))
		}})
	}
	p.writeNeighbours(w)
	p.writeCandidates(w)
	return w.content
}

func (p *nodePage) writeNeighbours(w *writer) {
	const atFirst, eachTimeMore = 8, 200
	for _, group := range p.profile.Kinds {
		w.heading(text.Joined(": ", group.Kind, english.Plural(len(group.Neighbours), "neighbour", "")))
		shown := group.Neighbours[:min(len(group.Neighbours), atFirst+p.expanded[group.Kind])]
		for _, n := range shown {
			w.link("  "+text.Joined(" ", n.Arrow, p.host.Study().Label(n.Node)), n.Summary, p.toNode(n.Node))
		}
		w.more(len(group.Neighbours)-len(shown), func() {
			p.expanded[group.Kind] += eachTimeMore
			p.laidFor = 0
		})
	}
}

func (p *nodePage) writeCandidates(w *writer) {
	for _, id := range p.host.Methods().Toggled() {
		w.heading("Its best candidates by " + report.MethodTitle(id))
		ranking := p.candidates[id]
		if ranking == nil {
			w.prose(2, "working…", w.Dim)
			continue
		}
		if len(ranking.Rows) == 0 {
			w.prose(2, ranking.WhyEmpty, w.Dim)
		}
		for i, row := range ranking.Rows {
			pair, other, arrow := row.Triple(), row.A+row.B-p.node, ""
			if ranking.Directed {
				arrow = map[bool]string{true: "→", false: "←"}[pair.A == p.node]
			}
			detail := text.ScoreOrCount(row.Score)
			if best := ranking.Rows[0].Score; text.Huge(best) {
				detail = text.Percent(row.Score/best) + " of best"
			}
			if ranking.Shortlisted {
				detail += " (shortlist)"
			}
			explain := func() { p.host.Open(newPairPage(p.setting, pair)) }
			w.link(fmt.Sprintf("%3d  %s", i+1, text.Joined(" ", arrow, p.host.Study().Label(other))+
				text.OfKind(p.host.Study().KindName(pair.Kind))), detail,
				line{does: "explain", node: &other, open: explain})
		}
		if ranking.Assumes != "" {
			w.prose(2, report.ChanceNote(id, ranking.Assumes), w.Dim)
		}
	}
}
