package rank

import (
	"context"

	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/work"
)

// Needs are the tables, the details of the cursor's pair, and the map if it is on screen.
func (v *View) Needs(area pane.Rect) work.Needs {
	v.followMarks() // a page or another view may have made one
	return work.Needs{Results: v.tableTasks(), Detail: v.detailTasks(), Picture: v.mapTasks(area)}
}

// tableTasks rank by each method whose listing is missing or short, the cheap ones first, and then
// compare the rankings. Each method has its own task, so that toggling one leaves the others running.
func (v *View) tableTasks() []work.Task {
	if v.comparisonIsCurrent() {
		return nil
	}
	var tasks []work.Task
	for _, id := range v.host.Methods().CheapFirst(v.host.Methods().Toggled()) {
		if !v.listings[id].Answers(v.question(), v.depth) {
			tasks = append(tasks, v.listingTask(id))
		}
	}
	if len(tasks) == 0 {
		return []work.Task{v.comparisonTask()}
	}
	return tasks
}

// A lengthening gets more rows by one method than are at hand. How many more is no part of its
// identity, so asking for yet more lets it finish, and another task then goes deeper.
type lengthening struct {
	listing.Key
	method string
	atHand int
}

func (v *View) listingTask(method string) work.Task {
	s, q, depth := v.host.Study(), v.question(), v.depth
	return work.Task{
		ID: work.IDOf(lengthening{q, method, v.listings[method].Depth(q)}), Label: method + ": ranking",
		Run: func(ctx context.Context, deliver work.Deliver) error {
			l, err := listing.New(ctx, s.Analysis, method, q, depth)
			if err == nil && len(s.Edits) > 0 && len(l.Rows()) > 0 {
				err = l.CompareWith(ctx, s.Unedited)
			}
			if err == nil {
				deliver(func() { v.receive(method, fetch{l, s.Marks}) })
			}
			return err
		},
	}
}
