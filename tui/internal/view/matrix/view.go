// Package matrix is the view that removes links by every method and restores them by every method.
package matrix

import (
	"context"
	"slices"
	"strings"

	"clx/engine"
	"clx/tui/internal/app"
	"clx/tui/internal/defaults"
	"clx/tui/internal/experiment"
	"clx/tui/internal/keys"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/setting"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

// View removes by every method and restores by every method: the paper's five, and any
// other that is toggled.
type View struct {
	host    app.Host
	removal experiment.Removal
	runs    int  // for a generator
	blend   bool // it learns afresh for every row of every run, so it has to be asked for

	shown  results
	begun  question           // the one last worked on
	known  *engine.KnownCells // of that question's study and m
	row    pane.Cursor
	column pane.Cursor
}

type results = experiment.Progressive[question, engine.MatrixResult]

// New makes the view.
func New(host app.Host) *View { return &View{host: host, runs: defaults.MatrixRuns.Default} }

func (v *View) Tab() app.Tab { return app.Tab{Title: "Matrix", Purpose: "every combination"} }

func (v *View) Reset() {
	v.shown, v.blend = results{}, false
	v.removal.FitTo(v.host.Study().Network)
}

// A question is everything that a matrix depends on. The plan is made from it and the study alone.
type question struct {
	study       int64
	methods     study.MethodList
	count, runs int
}

// question has one run for a fixed network, where every run would be the same.
func (v *View) question() question {
	s, methods := v.host.Study(), v.host.Methods()
	ids := methods.Where(func(m engine.Method) bool {
		if m.ID == engine.Blend {
			return v.blend
		}
		return m.InPaper || methods.IsOn(m.ID)
	})
	q := question{study: s.ID, methods: study.ListOf(ids), count: v.removal.Count(s.Network), runs: v.runs}
	if s.Draw == nil {
		q.runs = 1
	}
	return q
}

// includes reports that q differs from another question only by having more methods, if at all.
func (q question) includes(other question) bool {
	for _, id := range other.methods.IDs() {
		if !slices.Contains(q.methods.IDs(), id) {
			return false
		}
	}
	other.methods = q.methods
	return q == other
}

// Needs keeps the finished cells while methods are toggled or the runs change.
func (v *View) Needs(pane.Rect) work.Needs {
	q, s := v.question(), v.host.Study()
	switch {
	case q.study != v.begun.study || q.count != v.begun.count:
		v.known = &engine.KnownCells{}
	case q.includes(v.begun) && !v.shown.Answers(v.begun):
		q = v.begun // all of it is still wanted, so it finishes before the new cells are begun
	case q.runs == v.begun.runs && v.known.Filling(q.methods.IDs()):
		q = v.begun // a method was dropped, but the cell in hand is still wanted
	}
	v.begun = q
	known := v.known
	fill := func(ctx context.Context, partial func(*engine.MatrixResult)) (*engine.MatrixResult, error) {
		plan := engine.MatrixPlan{Methods: q.methods.IDs(), Count: q.count, Runs: q.runs, Draw: s.Draw}
		plan.OnRun, plan.Known = partial, known
		if plan.Draw == nil {
			plan.Draw = func(context.Context, int) (*engine.Network, error) { return s.Network, nil }
		}
		return engine.Matrix(ctx, plan, s.OptionsWithSets())
	}
	return v.shown.Needs(q, "filling the matrix", fill)
}

// cell is the cursor's combination. There must be a result.
func (v *View) cell() (rule, method string, cell engine.Cell) {
	r := v.shown.Result
	row, column := min(v.row.At, len(r.Removers)-1), min(v.column.At, len(r.Restorers)-1)
	return r.Removers[row], r.Restorers[column], r.Cells[row][column]
}

func (v *View) Act(a *keys.Action) bool {
	r := v.shown.Result
	switch {
	case a == keys.RemoveMore || a == keys.RemoveFewer:
		by := keys.Direction(a, keys.RemoveFewer, keys.RemoveMore)
		app.RefuseOn(v.host, v.removal.Setting(v.host.Study().Network).Step(by))
	case r == nil:
		return false
	case a == keys.Left || a == keys.Right:
		v.column.Move(keys.Direction(a, keys.Left, keys.Right), len(r.Restorers))
	case a == keys.Choose:
		rule, method, _ := v.cell()
		v.host.Go(app.RestoreCase{Rule: rule, Method: method, Count: v.question().count})
	case a == keys.Copy:
		v.host.Copy("this cell", strings.Join(v.describeCell(), "\n"))
	default:
		return keys.MoveCursor(a, &v.row, len(r.Removers))
	}
	return true
}

func (v *View) Hints() []keys.Hint {
	return []keys.Hint{
		(keys.UpAndDown + keys.LeftAndRight).Hint("cell"), keys.Choose.Hint("open in Restore"),
		keys.MoreAndFewer.Hint("m"),
		keys.NextPane.Hint("pane"), keys.Save.Hint("save"), keys.Copy.Hint("copy"),
	}
}

func (v *View) Settings() []setting.Setting {
	const (
		aboutRuns  = "How many networks are drawn from the generator."
		aboutBlend = "Add Blend, which is slow: it learns afresh for every row of every run."
	)
	settings := []setting.Setting{v.removal.Setting(v.host.Study().Network)}
	if v.host.Study().Draw != nil {
		runs := setting.Count("runs", aboutRuns, v.runs, defaults.MatrixRuns.Most, func(n int) { v.runs = n })
		settings = append(settings, runs)
	}
	return append(settings, setting.Switch(engine.Blend, aboutBlend, v.blend, func(on bool) { v.blend = on }))
}

func (v *View) Notes() []string {
	var notes []string
	if v.shown.Result != nil {
		notes = v.shown.Result.Notes
	}
	if v.host.Study().Draw == nil {
		notes = append(slices.Clip(notes), "A fixed network gives one run; a generator, such as ba, gives a spread.")
	}
	return text.Distinct(append(slices.Clip(notes), v.host.Study().WeightsNote()))
}

func (v *View) Outputs() []app.Output {
	name, q, result := v.host.Study().Network.Name(), v.question(), v.shown.Result
	table := func() report.Report { return report.Matrix(name, q.count, result) }
	return []app.Output{app.Table("matrix", table, v.shown.Unavailable(q))}
}
