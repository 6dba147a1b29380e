// Package lists shows the rankings that are too long to browse pair by pair: the best pairs of every
// node, and the scores of a file of pairs. They are for a glance, and then for saving.
package lists

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/dialog/save"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// Host is what the page may use, which is what it needs for saving.
type Host = save.Host

// Page shows one such list, by the methods that were on when it opened.
type Page struct {
	host Host
	widget.Scroller
	asked   request
	result  *result // nil until it arrives
	failure error
}

// A request is everything that a result depends on.
type request struct {
	study   *study.Study
	methods study.MethodList
	each    int    // pairs for every node, or
	path    string // the file of pairs
}

type result struct {
	of     request
	report report.Report
	notes  []string
	lines  []string // the head of the table
}

// OfEachNode lists the best pairs of every node that the filter lets pairs start in.
func OfEachNode(host Host) *Page {
	const pairsAtFirst = 5
	return newPage(host, request{each: pairsAtFirst})
}

// OfFile scores the pairs in a file, linked or not.
func OfFile(host Host, path string) *Page { return newPage(host, request{path: path}) }

func newPage(host Host, asked request) *Page {
	asked.study, asked.methods = host.Study(), study.ListOf(host.Methods().Toggled())
	return &Page{host: host, asked: asked}
}

func (p *Page) FillsBody() bool      { return true }
func (p *Page) BoundToNetwork() bool { return true }

func (p *Page) current() bool { return p.result != nil && p.result.of == p.asked }

func (p *Page) Needs() []work.Task {
	if p.current() || p.failure != nil {
		return nil
	}
	asked := p.asked
	run := func(ctx context.Context, deliver work.Deliver) error {
		r, err := asked.answer(ctx)
		if err == nil {
			deliver(func() { p.result = r })
		}
		return err
	}
	return []work.Task{{ID: work.IDOf(asked), Label: "ranking", Run: run, Failed: func(err error) { p.failure = err }}}
}

func (r request) answer(ctx context.Context) (*result, error) {
	if r.path != "" && !study.IsPlainFile(r.path) { // a pipe or a device could block for ever
		return nil, fmt.Errorf("there is no file %s to take the pairs from", r.path)
	}
	lister, err := r.study.Lister(ctx, engine.Scope{}, study.ListForm{Each: r.path == "", Pairs: r.path})
	if err != nil {
		return nil, err
	}
	var rankings []*engine.Ranking
	for _, id := range r.methods.IDs() {
		ranking, err := lister.Rank(ctx, id, r.each)
		if err != nil {
			return nil, err
		}
		rankings = append(rankings, ranking)
	}
	answer := &result{of: r, report: lister.Rankings(rankings)}
	answer.notes = append(lister.Notes, answer.report.Notes(report.Table)...)
	answer.lines = head(answer.report)
	return answer, nil
}

// shortWriter takes only the start of a table.
type shortWriter struct{ text strings.Builder }

var errEnough = errors.New("enough has been written")

func (w *shortWriter) Write(p []byte) (int, error) {
	const mostBytes = 128 << 10
	if w.text.Len() >= mostBytes {
		return 0, errEnough
	}
	return w.text.Write(p)
}

func head(r report.Report) []string {
	var out shortWriter
	r.Width = widget.CopyWidth - 2
	err := r.Write(&out, report.Table)
	lines := strings.Split(out.text.String(), "\n")
	if err != nil {
		lines[len(lines)-1] = "… and more; s saves all of it."
	}
	return lines
}

func (p *Page) Press(key tea.KeyMsg) bool {
	switch a := keys.Of(key); {
	case a == keys.Back || a == keys.Quit:
		p.host.Close(p)
	case (a == keys.Left || a == keys.Right) && p.asked.path == "":
		p.asked.each, p.failure = max(p.asked.each+keys.Direction(a, keys.Left, keys.Right), 1), nil
	case a != keys.Save:
		return p.Act(a)
	case !p.current():
		p.host.Refuse("The list has not arrived yet.")
	default:
		whole := p.result.report
		p.host.Open(save.New(p.host, []app.Output{app.Table("pairs", func() report.Report { return whole }, nil)}))
	}
	return true
}

func (p *Page) Hints() []keys.Hint {
	hints := p.Scroller.Hints()
	if p.asked.path == "" {
		hints = append(hints, keys.LeftAndRight.Hint("fewer or more"))
	}
	return append(hints, keys.Save.Hint("save"), keys.Back.Hint("close"))
}

func (p *Page) Draw(s widget.Surface, body pane.Rect) {
	box := widget.Box{Title: "The best " + english.Plural(p.asked.each, "pair", "") + " of each node", Focused: true}
	if p.asked.path != "" {
		box.Title = "The pairs in " + text.Clean(p.asked.path)
	}
	switch {
	case p.failure != nil:
		s.Prose(s.Frame(body, box), text.Sentence(p.failure), s.Bad)
	case !p.current():
		s.Waiting(s.Frame(body, box), p.host.Status(work.Dialog))
	default:
		p.Show(s, body, box, func(width int) []string {
			return slices.Concat(s.Bullets("Notes", p.result.notes, width), p.result.lines)
		})
	}
}
