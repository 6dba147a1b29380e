package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/tui/internal/casefile"
	"clx/tui/internal/readopt"
	"clx/tui/internal/scoreopt"
	"clx/tui/internal/text"
)

// Parts are those parts of a case that only some commands take.
type Parts uint8

// The parts of a case that a recipe may ask for. Each gives way to what the user typed.
const (
	CaseMethods Parts = 1 << iota
	CasePairs         // the filter's choice of pairs
	CaseShow          // its attributes to show
	WholeCase   = CaseMethods | CasePairs | CaseShow
)

// An OpenedCase is a case as it was found on disk.
type OpenedCase struct {
	Stored  casefile.Case
	Data    casefile.Data   // as it is now
	Further []casefile.Data // and so are the other files that the stored case reads
	Took    Parts           // those that the recipe has from the case, and not from the user
	// Resumed says that the case was named as the network. Otherwise it gave only its marks and edits.
	Resumed bool
	Notes   []string
}

// Files are the data and the further files, with their checksums.
func (o *OpenedCase) Files() []casefile.Data { return append([]casefile.Data{o.Data}, o.Further...) }

// NamesCase reports whether a source is a case. A file that the user gives a format for is left to the readers.
func (s Source) NamesCase() bool {
	return s.Loaded == nil && s.Load.Format == "" && casefile.Opens(s.Spec)
}

// OpenCase fills in from the case, if there is one, whatever the recipe leaves open. It does not read the data,
// and does nothing a second time.
func (r Recipe) OpenCase() (Recipe, error) {
	resumed := r.Opened == nil && r.Source.NamesCase()
	if r.Opened != nil || (!resumed && r.Source.Case == "") {
		return r, nil
	}
	if resumed {
		r.Source.Case = r.Source.Spec
	}
	stored, err := casefile.Read(r.Source.Case)
	if err != nil {
		return r, err
	}
	r.Opened = &OpenedCase{Stored: stored, Data: stored.Data, Took: CasePairs | CaseShow, Resumed: resumed}
	r.Marks, r.Edits = stored.Marks, stored.Edits
	if resumed {
		err = r.resume(stored)
	}
	if spec := r.Source.Spec; spec != stored.Data.Spec() && !casefile.Same(spec, stored.Data.Path) {
		r.Opened.Data.Path, r.Opened.Data.Network = spec, ""
	}
	return r, err
}

func (r *Recipe) resume(stored casefile.Case) (err error) {
	r.Options, err = stored.Settings.Under(r.Options, r.GivenFlags)
	r.Source.Spec = cmp.Or(r.Source.MovedTo, stored.Data.Spec())
	r.Source.Load = stored.Reading.Under(r.Source.Load)
	r.Source.Load.Seed = r.Options.Seed
	take := r.FromCase
	if r.Methods.Given || len(stored.Methods) == 0 {
		take &^= CaseMethods
	}
	// Half of one choice and half of another would give pairs that nobody asked for.
	if r.Filter.Narrows() || r.Filter.Linked {
		take &^= CasePairs
	}
	show := r.Filter.Show
	if len(show) > 0 {
		take &^= CaseShow
	}
	if take&CaseMethods != 0 {
		r.Methods = MethodChoice{IDs: stored.Methods}
	}
	if take&CasePairs != 0 {
		r.Filter = stored.Filter
	}
	if r.Filter.Show = show; take&CaseShow != 0 {
		r.Filter.Show = stored.Filter.Show
	}
	r.Opened.Took = take
	return err
}

// checkCaseData takes the checksum of a case's data, and notes if that has changed.
func (r *Recipe) checkCaseData(ctx context.Context) error {
	if r.Opened == nil {
		return nil
	}
	r.Opened = new(*r.Opened) // other recipes may share the first
	now := r.Opened.Stored
	now.Data = r.Opened.Data
	changed, err := now.Refresh(ctx)
	r.Opened.Data, r.Opened.Further = now.Data, now.Further
	if _, moved := errors.AsType[*casefile.MissingDataError](err); moved {
		return fmt.Errorf("%w; point to it with: clx export %s --data FILE -o %[2]s", err,
			readopt.CommandLine([]string{r.Source.Case}))
	}
	for _, table := range r.Source.NodeTables() {
		if _, err := os.Stat(table); table != "-" && errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("the case's node table is no longer at %q; give each table's place with --nodes", table)
		}
	}
	for _, entry := range r.Source.Load.Links {
		_, err := os.Stat(datasets.LinkPath(entry))
		if errors.Is(err, fs.ErrNotExist) && slices.Contains(now.Reading.Under(datasets.Options{}).Links, entry) {
			return fmt.Errorf("a file of the case's links is no longer at %q; give each one's place with --links",
				datasets.LinkPath(entry))
		}
	}
	if changed {
		r.Opened.Notes, r.Source.Records = []string{casefile.ChangedNote}, nil
	}
	return err
}

// fitCase sets aside whatever a case asks for that its data no longer has.
func (r *Recipe) fitCase(ctx context.Context) {
	if r.Opened == nil {
		return
	}
	note := func(what string, cause error) {
		r.Opened.Notes = append(r.Opened.Notes, "The case's "+what+". "+text.Sentence(cause))
	}
	if r.Opened.Took&CaseShow != 0 {
		if _, err := r.shown(); err != nil {
			r.Filter.Show = nil
			note("attributes are not shown", err)
		}
	}
	if r.Opened.Took&CasePairs != 0 {
		if _, err := r.chosenPairs(ctx); err != nil {
			r.Filter = casefile.Filter{Show: r.Filter.Show}
			note("filter was lifted", err)
		}
	}
	for _, option := range scoreopt.All {
		if err := option.Refusal(r.Original, r.Options); err != nil && !slices.Contains(r.GivenFlags, option.Flag) {
			option.Reset(&r.Options)
			note("setting --"+option.Flag+" was switched off", err)
		}
	}
}

// CaseNotes say how the data has moved on from the case, its marks and its edits.
func (s *Study) CaseNotes() []string {
	if s.Opened == nil {
		return s.marked.Notes
	}
	notes := slices.Concat(s.Opened.Notes, s.marked.Notes)
	if s.unplacedEdits > 0 {
		notes = append(notes,
			"Kept "+english.Plural(s.unplacedEdits, "what-if edit", "")+" that the data no longer allows.")
	}
	return notes
}
