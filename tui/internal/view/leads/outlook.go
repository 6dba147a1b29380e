package leads

import (
	"context"

	"clx/engine"
	"clx/tui/internal/pane"
	"clx/tui/internal/report"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
	"clx/tui/internal/work"
)

// outlook is what Blend expects of the pairs that are not checked yet.
type outlook struct {
	of       outlookKey
	sentence string
}

type outlookKey struct {
	analysis *engine.Analysis
	scope    engine.Scope
}

func (v *View) outlookKey() outlookKey {
	s := v.host.Study()
	return outlookKey{s.Unedited, engine.Scope{OneNode: s.Scope.OneNode, Node: s.Scope.Node}}
}

func (v *View) Needs(pane.Rect) work.Needs {
	key := v.outlookKey()
	if v.outlook.of == key {
		return work.Needs{}
	}
	return work.Needs{Results: []work.Task{{
		ID: work.IDOf(key), Label: "weighing the next leads",
		Run: func(ctx context.Context, deliver work.Deliver) error {
			sentence, err := report.Outlook(ctx, key.analysis, key.scope)
			if err == nil {
				deliver(func() { v.outlook = outlook{key, sentence} })
			}
			return err
		},
		Failed: func(err error) { v.outlook = outlook{key, text.Sentence(err)} },
	}}}
}

func (v *View) drawOutlook(s widget.Surface, area pane.Rect) {
	inside := s.Frame(area, widget.Box{Title: "Still to find"})
	if v.outlook.of == v.outlookKey() {
		s.Prose(inside, v.outlook.sentence, s.Plain)
	} else {
		s.Prose(inside, "Blend is learning from the marks.", s.Dim)
	}
}
