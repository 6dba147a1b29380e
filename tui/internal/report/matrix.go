package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// Matrix reports every removal × restoration combination for the named network, with count links removed.
func Matrix(network string, count int, result *engine.MatrixResult) Report {
	g := grid{network, count, result}
	return Report{notes: result.Notes, table: g.table, rows: listed(g.rows), json: document(g.json)}
}

// Spread shows a mean with its standard deviation, if it has one: "0.912 ±0.021".
func Spread(m engine.Measure, decimals int) string {
	if math.IsNaN(m.SD) {
		return text.Fixed(m.Mean, decimals)
	}
	return text.Fixed(m.Mean, decimals) + " ±" + text.Fixed(m.SD, decimals)
}

type grid struct {
	network string
	count   int
	*engine.MatrixResult
}

func (g grid) table(p *page) {
	p.lines(
		text.Clean(
			g.network,
		) + " · " + english.Plural(
			g.count,
			"link",
			"",
		) + " removed · " + english.Plural(
			g.Runs,
			"run",
			"",
		),
	)
	q, eta := func(c engine.Cell) engine.Measure { return c.Q }, func(c engine.Cell) engine.Measure { return c.Eta }
	p.lines("")
	p.prose("Q, scenario I: higher when fewer links must be created to get back every removed one. Guessing gives " +
		text.Score(g.Chance.Q.Mean) + ".")
	g.measureTable(p, q)
	p.lines("")
	p.prose(fmt.Sprintf("η, scenario II: the share of the removed links that are among the first %s created. "+
		"Guessing gives %s.",
		text.Count(int64(g.count)), text.Expected(g.Chance.Eta.Mean)))
	g.measureTable(p, eta)
	p.lines("")
	if g.varies() {
		p.prose("Each cell is the mean ± the standard deviation over the runs.")
	}
	p.prose("A row is the rule that removes, and a column the method that restores.")
}

func (g grid) varies() bool {
	for _, row := range g.Cells {
		for _, cell := range row {
			if cell.Q.SD > 0 || cell.Eta.SD > 0 {
				return true
			}
		}
	}
	return false
}

// measureTable continues below itself when its columns do not all fit across the page.
func (g grid) measureTable(p *page, measure func(engine.Cell) engine.Measure) {
	varies := g.varies()
	block := func(from, to int) []string {
		rows := [][]string{append([]string{`remove \ restore`}, g.Restorers[from:to]...)}
		for i, remover := range g.Removers {
			rows = append(rows, append([]string{remover}, mapped(g.Cells[i][from:to], func(c engine.Cell) string {
				if varies {
					return Spread(measure(c), 2)
				}
				return text.Fixed(measure(c).Mean, 2)
			})...))
		}
		return tabulate("l"+strings.Repeat("r", to-from), rows)
	}
	for from, to := 0, 0; from < len(g.Restorers); from = to {
		for to = len(g.Restorers); to > from+1 && text.Width(block(from, to)[0]) > p.width; {
			to--
		}
		p.lines("")
		p.lines(block(from, to)...)
	}
}

type qualityRecord struct {
	Q     number `json:"q"`
	QSD   number `json:"q_sd"`
	Eta   number `json:"eta"`
	EtaSD number `json:"eta_sd"`
}

func quality(c engine.Cell) qualityRecord {
	return qualityRecord{number(c.Q.Mean), number(c.Q.SD), number(c.Eta.Mean), number(c.Eta.SD)}
}

type cellRecord struct {
	Remove  string `json:"remove"`
	Restore string `json:"restore"`
	qualityRecord
}

type gridRecord struct {
	M      int           `json:"m"`
	Runs   int           `json:"runs"`
	Cells  []cellRecord  `json:"cells"`
	Chance qualityRecord `json:"chance"`
	Notes  []string      `json:"notes"`
}

func (g grid) json() gridRecord {
	record := gridRecord{
		M: g.count, Runs: g.Runs, Cells: []cellRecord{}, Chance: quality(g.Chance), Notes: distinct(g.Notes),
	}
	for i, row := range g.Cells {
		for j, cell := range row {
			record.Cells = append(record.Cells, cellRecord{g.Removers[i], g.Restorers[j], quality(cell)})
		}
	}
	return record
}

func (g grid) rows() [][]string {
	rows := [][]string{{"remove", "restore", "q", "q_sd", "eta", "eta_sd"}}
	for _, c := range g.json().Cells {
		rows = append(rows, []string{
			c.Remove, c.Restore, c.Q.String(), c.QSD.String(), c.Eta.String(), c.EtaSD.String(),
		})
	}
	return rows
}
