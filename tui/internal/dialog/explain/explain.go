// Package explain is the page that says why a pair ranks as it does.
package explain

import (
	"context"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/dialog/save"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// Host is what the page may use, which is what it needs for saving.
type Host = save.Host

// Page shows the evidence for one pair, as it arrives.
type Page struct {
	host Host
	widget.Scroller
	analysis *engine.Analysis
	pair     engine.Pair
	where    string // qualifies the title, for a network other than the one in the header

	evidence report.Evidence // without an Explanation until that arrives
	awaited  []string        // the methods still to be heard from
	failure  error
}

// New explains a pair of the analysed network. If that is not the one in the header, where says which it is.
func New(host Host, analysis *engine.Analysis, pair engine.Pair, where string) *Page {
	// The toggled methods matter most to the reader; those that have to learn first are always last.
	order := host.Methods().CheapFirst(host.Methods().Every())
	urgency := func(id string) int {
		switch {
		case host.Methods().Find(id).Learns:
			return 2
		case host.Methods().IsOn(id):
			return 0
		}
		return 1
	}
	slices.SortStableFunc(order, func(a, b string) int { return urgency(a) - urgency(b) })
	return &Page{host: host, analysis: analysis, pair: pair, where: where, awaited: order}
}

func (p *Page) FillsBody() bool { return true }

func (p *Page) BoundToNetwork() bool { return true }

// An explaining is the work of one page, which never changes its pair.
type explaining struct{ page *Page }

func (p *Page) Needs() []work.Task {
	if len(p.awaited) == 0 || p.failure != nil {
		return nil
	}
	show := p.host.Study().Show
	analysis, pair, awaited := p.analysis, p.pair, slices.Clone(p.awaited)
	begun := p.evidence.Network != nil
	return []work.Task{{
		ID: work.IDOf(explaining{p}), Label: "explaining", Failed: func(err error) { p.failure = err },
		Run: func(ctx context.Context, deliver work.Deliver) error {
			if !begun {
				evidence, err := report.Gather(ctx, analysis, pair)
				if err != nil {
					return err
				}
				evidence.Show = show
				deliver(func() { p.evidence = evidence })
			}
			for _, id := range awaited {
				work.Announce(ctx, id+": scoring the pair")
				finding, err := report.Find(ctx, analysis, pair, id)
				if err != nil {
					return err
				}
				deliver(func() { p.add(id, finding) })
			}
			return nil
		},
	}}
}

// add keeps the findings in the registry's order, in a new slice, since a save may hold the old.
func (p *Page) add(id string, finding report.Finding) {
	order := p.host.Methods().Every()
	p.awaited = slices.DeleteFunc(p.awaited, func(awaited string) bool { return awaited == id })
	p.evidence = p.evidence.With(finding)
	slices.SortFunc(p.evidence.Findings, func(a, b report.Finding) int {
		return slices.Index(order, a.Method) - slices.Index(order, b.Method)
	})
}

func (p *Page) Press(key tea.KeyMsg) bool {
	switch a := keys.Of(key); {
	case a == keys.Back || a == keys.Quit || a == keys.Choose:
		p.host.Close(p)
	case a != keys.Copy && a != keys.Save:
		return p.Act(a)
	case p.evidence.Network == nil:
		p.host.Refuse("The explanation has not arrived yet.")
	case a == keys.Copy:
		p.host.Copy("the explanation", widget.PlainText(p.lines(widget.CopyWidth)))
	default:
		evidence := p.evidence
		p.host.Open(save.New(p.host, []app.Output{{
			What: "this explanation", Suffix: "explanation.txt",
			Report: func() report.Report { return report.Explanation(evidence) },
		}}))
	}
	return true
}

func (p *Page) Hints() []keys.Hint {
	return append(p.Scroller.Hints(), keys.Copy.Hint("copy"), keys.Save.Hint("save"), keys.Back.Hint("close"))
}

func (p *Page) Draw(s widget.Surface, body pane.Rect) {
	name := text.Link(p.analysis.Network(), p.pair, p.analysis.Directed())
	b := widget.Box{Title: text.Joined(" ", "Why "+name, p.where), Focused: true}
	if len(p.awaited) > 0 && p.failure == nil {
		b.Note = "still to come: " + strings.Join(p.awaited, " ")
	}
	switch {
	case p.failure != nil:
		s.Prose(s.Frame(body, b), text.Sentence(p.failure), s.Bad)
	case p.evidence.Network == nil:
		s.Waiting(s.Frame(body, b), p.host.Status(work.Dialog))
	default:
		p.Show(s, body, b, p.lines)
	}
}

// lines puts the drawing first and the sections after it, in two columns if there is room.
func (p *Page) lines(width int) []string {
	const twoColumnsFrom, gap = 140, 4
	theme := p.host.Theme()
	e, columns, drawingHeight := p.evidence, 1, 8
	if width >= twoColumnsFrom {
		columns, drawingHeight = 2, 16
	}
	each := min((width+gap)/columns-gap, widget.ProseWidth)
	drawing := picture.PairDrawing(e.Network, &e.Explanation, e.Connection.Nodes, each, drawingHeight, theme.PictureStyle())
	drawing = slices.DeleteFunc(drawing, func(line string) bool { return strings.TrimSpace(line) == "" })
	blocks := [][]string{
		slices.Concat(theme.Paragraph(e.Headline(), each, theme.Plain), []string{""}, drawing, []string{""}),
	}
	for _, section := range e.Sections(each - 2) {
		block := theme.Paragraph(section.Title, each, theme.Heading)
		for _, line := range section.Lines {
			block = append(block, "  "+theme.Spell(line))
		}
		blocks = append(blocks, append(block, ""))
	}
	blocks = append(blocks, theme.Bullets("Notes", e.Caveats(), each))
	return widget.Balance(blocks, columns, each+gap)
}
