package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
)

// An OpenedCase is a case as it was found on disk.
type OpenedCase struct {
	Stored casefile.Case
	Data   casefile.Data // as it is now
	// Resumed says that the reading, options and filter are the case's, and so should the methods be.
	Resumed bool
	Notes   []string
}

// openCase takes the marks and edits from a case. If the case itself was named as the network, it
// gives everything else too.
func (r *Recipe) openCase(ctx context.Context) error {
	resumed := r.Source.Loaded == nil && r.Source.Load.Format == "" && casefile.Is(r.Source.Spec)
	if resumed {
		r.Source.Case = r.Source.Spec
	}
	if r.Source.Case == "" {
		return nil
	}
	stored, err := casefile.Read(r.Source.Case)
	if err != nil {
		return err
	}
	r.Opened = &OpenedCase{Stored: stored, Data: stored.Data, Resumed: resumed}
	r.Marks, r.Edits = stored.Marks, stored.Edits
	switch spec := r.Source.Spec; {
	case resumed:
		r.Options, r.Filter = stored.Settings.Onto(r.Options), stored.Filter
		r.Source.Spec = stored.Data.Spec()
		r.Source.Load = stored.Reading.Under(datasets.Options{Seed: r.Options.Seed, Memory: r.Source.Load.Memory})
	case spec != stored.Data.Spec() && !casefile.Same(spec, stored.Data.Path):
		r.Opened.Data.Path, r.Opened.Data.Network = spec, ""
	}
	changed, err := r.Opened.Data.Refresh(ctx)
	if _, moved := errors.AsType[*casefile.MissingDataError](err); moved {
		return fmt.Errorf("%w; point to it with: clx %s --data FILE", err, readopt.CommandLine([]string{r.Source.Case}))
	}
	if changed {
		r.Opened.Notes = []string{casefile.ChangedNote}
	}
	return err
}

// CaseNotes say how the data has moved on from the case and its marks.
func (s *Study) CaseNotes() []string {
	if s.Opened == nil {
		return s.marked.Notes
	}
	return slices.Concat(s.Opened.Notes, s.marked.Notes)
}
