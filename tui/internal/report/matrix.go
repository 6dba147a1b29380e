package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
)

// Matrix reports every removal × restoration combination for the named network, with count links removed.
func Matrix(network string, count int, result *engine.MatrixResult) Report {
	g := grid{network, count, result}
	return Report{notes: result.Notes, blocks: g.blocks, rows: listed(g.rows), json: document(g.json)}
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

func (g grid) blocks() []block {
	key := prose{"A row is the rule that removes, and a column the method that restores."}
	if g.varies() {
		key = slices.Insert(key, 0, "Each cell is the mean ± the standard deviation over the runs.")
	}
	return []block{
		title(g.network + " · " + english.Plural(g.count, "link", "") + " removed · " +
			english.Plural(g.Runs, "run", "")),
		prose{"Q, scenario I: higher when fewer links must be created to get back every removed one. " +
			"Guessing gives " + text.Score(g.Chance.Q.Mean) + "."},
		g.measureTable(func(c engine.Cell) engine.Measure { return c.Q }),
		prose{fmt.Sprintf("η, scenario II: the share of the removed links that are among the first %s created. "+
			"Guessing gives %s.", text.Count(int64(g.count)), text.Expected(g.Chance.Eta.Mean))},
		g.measureTable(func(c engine.Cell) engine.Measure { return c.Eta }),
		key,
	}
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
func (g grid) measureTable(measure func(engine.Cell) engine.Measure) tailored {
	varies := g.varies()
	part := func(from, to int) table {
		rows := [][]string{append([]string{`remove \ restore`}, g.Restorers[from:to]...)}
		for i, remover := range g.Removers {
			rows = append(rows, append([]string{remover}, mapped(g.Cells[i][from:to], func(c engine.Cell) string {
				if varies {
					return Spread(measure(c), 2)
				}
				return text.Fixed(measure(c).Mean, 2)
			})...))
		}
		return table{align: "l" + strings.Repeat("r", to-from), rows: rows}
	}
	return tailored{
		plain: func() []block { return []block{part(0, len(g.Restorers))} },
		text: func(p *page) {
			var parts []block
			for from, to := 0, 0; from < len(g.Restorers); from = to {
				for to = len(g.Restorers); to > from+1 && text.Width(part(from, to).lines(p.width)[0]) > p.width; {
					to--
				}
				parts = append(parts, part(from, to))
			}
			p.write(parts...)
		},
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
