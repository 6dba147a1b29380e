package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/picture"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
)

// explainPage shows the evidence for one pair, as it arrives.
type explainPage struct {
	*session
	scroller
	analysis *engine.Analysis
	pair     engine.Pair
	where    string // qualifies the title, for a network other than the one in the header

	evidence report.Evidence // without an Explanation until that arrives
	awaited  []string        // the methods still to be heard from
	failure  error
}

func newExplainPage(s *session, analysis *engine.Analysis, pair engine.Pair, where string) *explainPage {
	// The toggled methods matter most to the reader; Blend has to learn first, so it is always last.
	order := s.methods.cheapFirst(s.methods.every())
	urgency := func(id string) int {
		switch {
		case id == engine.Blend:
			return 2
		case s.methods.on[id]:
			return 0
		}
		return 1
	}
	slices.SortStableFunc(order, func(a, b string) int { return urgency(a) - urgency(b) })
	return &explainPage{session: s, analysis: analysis, pair: pair, where: where, awaited: order}
}

func (p *explainPage) fillsBody() bool      { return true }
func (p *explainPage) boundToNetwork() bool { return true }

func (p *explainPage) work() task {
	if len(p.awaited) == 0 || p.failure != nil {
		return task{}
	}
	analysis, pair, awaited := p.analysis, p.pair, slices.Clone(p.awaited)
	begun := p.evidence.Explanation != nil
	return task{
		key: fmt.Sprintf("explain %p", p), label: "explaining", failed: func(err error) { p.failure = err },
		run: func(ctx context.Context, deliver func(func())) error {
			if !begun {
				evidence, err := report.Gather(ctx, analysis, pair, nil)
				if err != nil {
					return err
				}
				deliver(func() { p.evidence = evidence })
			}
			for _, id := range awaited {
				announce(ctx, id+": scoring the pair")
				finding, err := report.Find(ctx, analysis, pair, id)
				if err != nil {
					return err
				}
				deliver(func() { p.add(id, finding) })
			}
			return nil
		},
	}
}

// add keeps the findings in the registry's order, in a new slice, since a save may hold the old.
func (p *explainPage) add(id string, finding report.Finding) {
	order := p.methods.every()
	p.awaited = slices.DeleteFunc(p.awaited, func(awaited string) bool { return awaited == id })
	p.evidence.Findings = append(slices.Clip(p.evidence.Findings), finding)
	slices.SortFunc(p.evidence.Findings, func(a, b report.Finding) int {
		return slices.Index(order, a.Method) - slices.Index(order, b.Method)
	})
}

func (p *explainPage) press(key tea.KeyMsg) bool {
	switch a := actionOf(key); {
	case a == back || a == quit || a == choose:
		p.close(p)
	case a != copyText && a != save:
		return p.act(a)
	case p.evidence.Explanation == nil:
		p.refuse("The explanation has not arrived yet.")
	case a == copyText:
		p.copy("the explanation", plainText(p.lines(copyWidth)))
	default:
		evidence := p.evidence
		explanation := document{"explanation", func() report.Report { return report.Explanation(evidence) }}
		p.open(newSaveDialog(p.session, []saveChoice{p.tableChoice("this explanation", explanation, ".txt", nil)}))
	}
	return true
}

func (p *explainPage) hints() []hint {
	return append(p.scroller.hints(), copyText.hint("copy"), save.hint("save"), back.hint("close"))
}

func (p *explainPage) draw(s surface, body pane.Rect) {
	b := box{title: joined(" ", "Why "+text.Pair(p.analysis.Network(), p.pair), p.where), focused: true}
	if len(p.awaited) > 0 && p.failure == nil {
		b.note = "still to come: " + strings.Join(p.awaited, " ")
	}
	switch {
	case p.failure != nil:
		s.prose(s.frame(body, b), sentence(p.failure), s.bad)
	case p.evidence.Explanation == nil:
		s.waiting(s.frame(body, b), p.lanes.dialog)
	default:
		p.show(s, body, b, p.lines)
	}
}

// lines puts the drawing first and the sections after it, in two columns if there is room.
func (p *explainPage) lines(width int) []string {
	const twoColumnsFrom, gap = 140, 4
	e, columns, drawingHeight := p.evidence, 1, 8
	if width >= twoColumnsFrom {
		columns, drawingHeight = 2, 16
	}
	each := min((width+gap)/columns-gap, proseWidth)
	drawing := picture.PairDrawing(e.Network, e.Explanation, each, drawingHeight, p.pictureStyle())
	drawing = slices.DeleteFunc(drawing, func(line string) bool { return strings.TrimSpace(line) == "" })
	blocks := [][]string{slices.Concat(p.paragraph(e.Headline(), each, p.plain), []string{""}, drawing, []string{""})}
	for _, section := range e.Sections(each - 2) {
		block := p.paragraph(section.Title, each, p.heading)
		for _, line := range section.Lines {
			block = append(block, "  "+p.spell(line))
		}
		blocks = append(blocks, append(block, ""))
	}
	blocks = append(blocks, p.bullets("Notes", distinct(e.Notes), each))
	return deal(blocks, columns, each+gap)
}
