package reading

import (
	"errors"
	"fmt"

	"clx/datasets"
	"clx/tui/internal/readopt"
)

// A question is the reader's doubt. Its answers get a line of their own, above the options.
type question struct {
	*datasets.Question
	asked  datasets.Options // the options that each answer adds to
	chosen int
}

// takeQuestion chooses the best answer, if a reading ended in a question.
func (f *Form) takeQuestion(err error) {
	asked, ok := errors.AsType[*datasets.Question](err)
	// Nothing is filled in under the fingers of someone who is typing.
	if !ok || len(asked.Answers) == 0 || f.field != nil {
		return
	}
	if f.columns == nil {
		f.columns = asked.Columns
	}
	f.question = &question{Question: asked, asked: f.source.Load}
	f.cursor.At = 0
	f.answer(0)
}

// answer moves on through the answers, and fills the lines in from the one reached.
func (f *Form) answer(by int) {
	q := f.question
	q.chosen = (q.chosen + by + len(q.Answers)) % len(q.Answers)
	f.lines = linesOf(readopt.With(q.asked, q.Answers[q.chosen]...), true)
	f.changed()
}

func (q *question) value() string {
	if q.chosen == 0 {
		return fmt.Sprintf("1 of %d, the likeliest", len(q.Answers))
	}
	return fmt.Sprintf("%d of %d", q.chosen+1, len(q.Answers))
}
