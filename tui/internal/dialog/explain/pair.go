package explain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/casefile"
	"clx/tui/internal/dialog/save"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// pairPage shows how a pair is connected at once, and then its scores as they arrive.
type pairPage struct {
	page
	pair       engine.Pair
	kind       int  // that was asked about, or NoKind
	allMethods bool // those that are off have been asked for too
	everyPath  bool

	of       *engine.Analysis // that the evidence is of; nil until some arrives
	evidence report.Evidence
	steps    map[engine.Pair]string // the summary of each
}

// New explains a pair of the network in the header. Under direction the pair is A → B. If it has no
// kind but kinds are asked for, it is explained for the likeliest.
func New(host Host, pair engine.Triple) app.Dialog { return newPairPage(setting{host: host}, pair) }

// InOther explains a pair of another network with the same nodes. where says which that is.
func InOther(host Host, analysis *engine.Analysis, pair engine.Pair, where string) app.Dialog {
	return newPairPage(setting{host, analysis, where}, pair.OfKind(engine.NoKind))
}

func newPairPage(s setting, pair engine.Triple) *pairPage {
	p := &pairPage{page: page{setting: s}, pair: pair.Pair, kind: pair.Kind}
	p.layOut = p.content
	return p
}

// awaited lists the methods that are still to be heard from, the quick ones first.
func (p *pairPage) awaited() []string {
	methods := p.host.Methods()
	wanted := methods.Toggled()
	if p.allMethods {
		wanted = methods.Every()
	}
	return slices.DeleteFunc(methods.CheapFirst(wanted), func(id string) bool {
		answers := func(f report.Finding) bool { return f.Method == id }
		return p.of == p.analysis() && slices.ContainsFunc(p.evidence.Findings, answers)
	})
}

// An explaining finds a page's connection, or else its pair's standing under a method.
type explaining struct {
	page     *pairPage
	analysis *engine.Analysis
	method   string
}

func (p *pairPage) Needs() []work.Task {
	asked, awaited := explaining{page: p, analysis: p.analysis()}, p.awaited()
	task := work.Task{Label: "explaining", Failed: func(err error) { p.failure = err }}
	switch show := p.host.Study().Show; {
	case p.failure != nil || len(awaited) == 0:
		return nil
	case p.of != asked.analysis:
		task.Run = func(ctx context.Context, deliver work.Deliver) error {
			analysis, err := asked.analysis.OfKind(p.kind)
			if err != nil { // as for a mark on a kind that is no longer asked for
				analysis = asked.analysis
			}
			evidence, err := report.Gather(ctx, analysis, p.pair)
			if err == nil {
				evidence.Show = show
				steps := evidence.Connection.Summaries()
				p.deliver(deliver, func() { p.of, p.evidence, p.steps = asked.analysis, evidence, steps })
			}
			return err
		}
	default:
		asked.method, task.Label = awaited[0], awaited[0]+": scoring the pair"
		analysis := p.evidence.Analysis
		task.Run = func(ctx context.Context, deliver work.Deliver) error {
			finding, err := report.Find(ctx, analysis, p.pair, asked.method)
			if err == nil {
				p.deliver(deliver, func() { p.add(finding) })
			}
			return err
		}
	}
	task.ID = work.IDOf(asked)
	return []work.Task{task}
}

// add keeps the findings in the registry's order.
func (p *pairPage) add(finding report.Finding) {
	order := p.host.Methods().Every()
	p.evidence = p.evidence.With(finding)
	slices.SortFunc(p.evidence.Findings, func(a, b report.Finding) int {
		return slices.Index(order, a.Method) - slices.Index(order, b.Method)
	})
}

func (p *pairPage) Press(key tea.KeyMsg) bool {
	switch a := keys.Of(key); {
	case a == keys.Toggle:
		p.allMethods = true
	case a == keys.Confirm || a == keys.Dismiss || a == keys.Annotate:
		p.mark(a)
	case p.of == nil && (a == keys.Save || a == keys.Copy):
		p.host.Refuse("The explanation has not arrived yet.")
	case a == keys.Save:
		evidence := p.evidence
		p.host.Open(save.New(p.host, []app.Output{{
			What: "this explanation", Suffix: "explanation.txt",
			Report: func() report.Report { return report.Explanation(evidence) },
		}}))
	default:
		return p.act(p, a)
	}
	return true
}

// subject is the pair with the kind that it is explained for.
func (p *pairPage) subject() engine.Triple {
	if p.kind != engine.NoKind || p.of == nil {
		return p.pair.OfKind(p.kind)
	}
	return p.pair.OfKind(p.evidence.Kind)
}

func (p *pairPage) mark(a *keys.Action) {
	if p.other != nil {
		p.host.Refuse("This pair is " + p.where + "; marks are made on the network itself.")
		return
	}
	var proposers []string
	for _, f := range p.evidence.Findings {
		if !p.evidence.Linked && p.host.Methods().IsOn(f.Method) && f.Rank > 0 && f.Rank <= casefile.ProposalDepth {
			proposers = append(proposers, f.Method)
		}
	}
	switch lead := p.host.Lead(p.subject(), proposers); a {
	case keys.Confirm:
		p.host.Mark(lead, casefile.Confirmed)
	case keys.Dismiss:
		p.host.Mark(lead, casefile.Dismissed)
	default:
		p.host.Annotate(lead)
	}
}

func (p *pairPage) Hints() []keys.Hint {
	var hints []keys.Hint
	if p.other == nil {
		hints = append(hints, keys.Confirm.Hint("confirm"), keys.Dismiss.Hint("dismiss"), keys.Annotate.Hint("note"))
	}
	return p.hints(append(hints, keys.Save.Hint("save"))...)
}

func (p *pairPage) Draw(s widget.Surface, body pane.Rect) {
	box := widget.Box{Title: "Why " + text.Link(p.analysis().Network(), p.pair, p.analysis().Directed())}
	box.Title += text.OfKind(p.host.Study().KindName(p.subject().Kind))
	if awaited := p.awaited(); len(awaited) > 0 && p.failure == nil {
		box.Note = "still to come: " + strings.Join(awaited, " ")
	} else if !p.allMethods {
		box.Note = "space scores it by the methods that are off"
	}
	p.draw(s, body, box, p.of != nil)
}

// content puts the connection first, and the scores after it or, if there is room, beside it.
func (p *pairPage) content(width int) content {
	const twoColumnsFrom, gap = 140, 4
	beside := width >= twoColumnsFrom
	if beside {
		width = (width - gap) / 2
	}
	w := p.writer(width)
	w.prose(0, p.evidence.Headline(), w.Plain)
	if s := p.host.Study(); p.other == nil {
		if mark, marked := s.MarkOn(s.Ends(p.subject())); marked {
			w.prose(0, text.Joined(": ", "Marked "+string(mark.Status), mark.Note), w.Accent)
		}
	}
	p.writeConnection(w)
	w.heading("The two nodes")
	p.writeNode(w, "  ", p.pair.A)
	p.writeNode(w, "  ", p.pair.B)
	if beside {
		w.aside = p.scores(w)
	} else {
		w.styled(append([]string{""}, p.scores(w)...)...)
	}
	return w.content
}

func (p *pairPage) writeConnection(w *writer) {
	const pathsAtFirst, widestEnd = 5, 20
	c := p.evidence.Connection
	step := func(head string, s report.Step) {
		w.link(head, p.steps[s.Pair], line{does: "records", open: func() {
			title := text.Link(p.evidence.Network, s.Pair, p.evidence.Directed)
			p.host.Open(newRecordsPage(p.setting, title, p.evidence.Network, s.Records))
		}})
	}
	if c.Link != nil {
		w.heading("The link")
		step("  "+text.Link(p.evidence.Network, p.pair, p.evidence.Directed), *c.Link)
	}
	if heading := c.PathsHeading(); heading != "" {
		w.heading(heading)
	}
	shown := c.Nodes
	if !p.everyPath && len(shown) > pathsAtFirst+1 {
		shown = shown[:pathsAtFirst]
	}
	for i, path := range shown {
		for _, s := range c.Steps(path) {
			switch {
			case s.A == p.pair.A:
				step(fmt.Sprintf("%3d  from %s", i+1, text.Cut(p.name(s.A), widestEnd)), s)
			case s.B == p.pair.B:
				step("     to "+text.Cut(p.name(s.B), widestEnd), s)
			default:
				step("     then", s)
			}
			if s.B != p.pair.B {
				p.writeNode(w, "       ", s.B)
			}
		}
	}
	if rest := c.Unlisted(len(shown)); len(shown) < len(c.Nodes) {
		w.link("  "+rest, "", line{does: "show more", open: func() { p.everyPath, p.laidFor = true, 0 }})
	} else if rest != "" {
		w.prose(2, rest, w.Dim)
	}
}

func (p *pairPage) writeNode(w *writer, indent string, node int) {
	links := english.Plural(p.evidence.Network.Degree(node), "link", "")
	w.link(indent+p.host.Study().Label(node), links, p.toNode(node))
}

func (p *pairPage) scores(w *writer) (lines []string) {
	const drawingHeight = 8
	e := p.evidence
	drawing := picture.PairDrawing(e.Network, &e.Explanation, e.Connection.Nodes, w.width, drawingHeight,
		w.PictureStyle())
	for _, section := range e.Sections(w.width - 2) {
		lines = append(lines, w.Paragraph(section.Title, w.width, w.Heading)...)
		for _, l := range section.Lines {
			lines = append(lines, "  "+w.Spell(l))
		}
		lines = append(lines, "")
	}
	drawing = slices.DeleteFunc(drawing, func(l string) bool { return strings.TrimSpace(l) == "" })
	return slices.Concat(lines, w.Bullets("Notes", e.Caveats(), w.width), drawing)
}
