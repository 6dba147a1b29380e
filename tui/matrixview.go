package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
)

// matrixView removes by every method and restores by every method: the paper's five, and any
// other that is toggled.
type matrixView struct {
	*session
	openCase func(rule, method string, count int)
	count    int  // m; 0 until the user sets it
	runs     int  // for a generator
	blend    bool // it learns afresh for every row of every run, so it has to be asked for

	shown  experiment[*engine.MatrixResult]
	row    pane.Cursor
	column pane.Cursor
}

func newMatrixView(s *session, openCase func(rule, method string, count int)) *matrixView {
	const runsOfThePaper = 30
	return &matrixView{session: s, openCase: openCase, runs: runsOfThePaper}
}

func (v *matrixView) title() string { return "Matrix" }

func (v *matrixView) reset() {
	v.shown, v.blend = experiment[*engine.MatrixResult]{}, false
	if v.count > v.study.network.NumLinks() {
		v.count = 0
	}
}

// plan has one run for a fixed network, where every run would be the same.
func (v *matrixView) plan() engine.MatrixPlan {
	plan := engine.MatrixPlan{
		Methods: v.methods.where(func(m engine.Method) bool {
			if m.ID == engine.Blend {
				return v.blend
			}
			return m.InPaper || v.methods.on[m.ID]
		}),
		Count: v.linksToRemove(v.count), Runs: v.runs, Draw: v.study.draw,
	}
	if network := v.study.network; plan.Draw == nil {
		plan.Runs, plan.Draw = 1, func(context.Context, int) (*engine.Network, error) { return network, nil }
	}
	return plan
}

func (v *matrixView) key() string {
	plan := v.plan()
	return fmt.Sprint("matrix", v.study.id, plan.Methods, plan.Count, plan.Runs)
}

func (v *matrixView) work() task {
	plan, options := v.plan(), v.study.options
	return v.shown.task(v.key(), "filling the matrix", func(ctx context.Context, partial func(*engine.MatrixResult)) (*engine.MatrixResult, error) {
		plan.OnRun = partial
		return engine.Matrix(ctx, plan, options)
	})
}

// cell is the cursor's combination. There must be a result.
func (v *matrixView) cell() (rule, method string, cell engine.Cell) {
	r := v.shown.result
	row, column := min(v.row.At, len(r.Removers)-1), min(v.column.At, len(r.Restorers)-1)
	return r.Removers[row], r.Restorers[column], r.Cells[row][column]
}

func (v *matrixView) act(a action) bool {
	r := v.shown.result
	switch {
	case a == removeMore || a == removeFewer:
		v.removalSetting(&v.count).step(direction(a, removeFewer, removeMore))
	case r == nil:
		return false
	case a == goLeft || a == goRight:
		v.column.Move(direction(a, goLeft, goRight), len(r.Restorers))
	case a == choose:
		rule, method, _ := v.cell()
		v.openCase(rule, method, v.linksToRemove(v.count))
	case a == copyText:
		v.copy("this cell", strings.Join(v.describeCell(), "\n"))
	default:
		return moveCursor(a, &v.row, len(r.Removers))
	}
	return true
}

func (v *matrixView) hints() []hint {
	return []hint{
		{upAndDown + leftAndRight, "cell"}, choose.hint("open in Restore"), {moreAndFewer, "m"},
		nextPane.hint("pane"), save.hint("save"), copyText.hint("copy"),
	}
}

const mostRuns = 10_000

func (v *matrixView) settings() []setting {
	settings := []setting{v.removalSetting(&v.count)}
	if v.study.draw != nil {
		settings = append(settings, v.countSetting("runs", "How many networks are drawn from the generator.", v.runs, mostRuns, func(n int) { v.runs = n }))
	}
	return append(settings, switchSetting(engine.Blend, "Add Blend, which is slow: it learns afresh for every row of every run.", v.blend, func(on bool) { v.blend = on }))
}

func (v *matrixView) notes() []string {
	var notes []string
	if v.shown.result != nil {
		notes = v.shown.result.Notes
	}
	if v.study.draw == nil {
		notes = append(slices.Clip(notes), "A fixed network gives one run; a generator, such as ba, gives a spread.")
	}
	return distinct(append(slices.Clip(notes), v.weightsNote()))
}

func (v *matrixView) table() (document, error) {
	name, count, result := v.study.network.Name(), v.linksToRemove(v.count), v.shown.result
	return document{"matrix", func() report.Report { return report.Matrix(name, count, result) }}, v.shown.unavailable(v.key())
}
