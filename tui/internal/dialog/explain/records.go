package explain

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// recordsAtOnce is how many rows are fetched at a time, since they may come from the disk.
const recordsAtOnce = 200

// recordsPage lists the rows behind a step or a node, each with its file and line.
type recordsPage struct {
	page
	title   string
	network *engine.Network
	records []engine.Record
	wanted  int
	rows    []report.Row
}

func newRecordsPage(s setting, title string, network *engine.Network, records []engine.Record) *recordsPage {
	p := &recordsPage{page: page{setting: s}, title: title, network: network, records: records, wanted: recordsAtOnce}
	p.layOut = p.content
	return p
}

// A fetching gets a page's next rows.
type fetching struct {
	page  *recordsPage
	first int
}

func (p *recordsPage) Needs() []work.Task {
	missing := p.records[len(p.rows):min(p.wanted, len(p.records))]
	if len(missing) == 0 {
		return nil
	}
	run := func(_ context.Context, deliver work.Deliver) error {
		var rows []report.Row
		for _, r := range missing {
			rows = append(rows, report.RowOf(p.network, r))
		}
		p.deliver(deliver, func() { p.rows = append(p.rows, rows...) })
		return nil
	}
	return []work.Task{{ID: work.IDOf(fetching{p, len(p.rows)}), Label: "fetching the records", Run: run}}
}

func (p *recordsPage) Press(key tea.KeyMsg) bool { return p.act(p, keys.Of(key)) }

func (p *recordsPage) Hints() []keys.Hint { return p.hints() }

func (p *recordsPage) Draw(s widget.Surface, body pane.Rect) {
	title := english.Plural(len(p.records), "record", "") + " of " + p.title
	p.draw(s, body, widget.Box{Title: title}, len(p.rows) > 0)
}

func (p *recordsPage) content(width int) content {
	w := p.writer(width)
	for _, row := range p.rows {
		w.prose(0, text.Joined(" · ", row.Place, row.Link), w.Strong)
		if row.Fields != "" {
			w.prose(4, row.Fields, w.Plain)
		}
	}
	w.more(len(p.records)-len(p.rows), func() { p.wanted = len(p.rows) + recordsAtOnce })
	return w.content
}
