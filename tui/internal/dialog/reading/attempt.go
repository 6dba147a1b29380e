package reading

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/casefile"
	"clx/tui/internal/study"
	"clx/tui/internal/text"
	"clx/tui/internal/work"
)

// A revision identifies the values of one form. Counting changes, rather than comparing values,
// cannot overlook a line.
type revision struct {
	form    *Form
	changes int
}

// An attempt is what came of reading a file in one way.
type attempt struct {
	revision revision
	summary  string
	links    []string        // a few, as sentences
	notes    []datasets.Note // the most pressing first
	failure  error
}

// adopt shows the outcome of a reading. The columns stay if it failed too early to give any.
func (f *Form) adopt(of revision, reading datasets.Reading, err error) {
	f.attempt = attempt{revision: of, failure: err}
	if reading.Columns != nil || err == nil {
		f.columns = reading.Columns
	}
	if err != nil {
		return
	}
	f.attempt.summary, f.attempt.links = summary(reading.Network), sentences(reading)
	f.attempt.notes = slices.SortedStableFunc(slices.Values(reading.Notes), func(a, b datasets.Note) int {
		return cmp.Compare(b.Kind, a.Kind)
	})
}

// summary has a few names, which show at a glance that dates were taken for people or that the
// encoding is wrong.
func summary(network *engine.Network) string {
	const mostNames = 8
	var names []string
	for node := range min(network.NumNodes(), mostNames) {
		names = append(names, text.Node(network, node))
	}
	size := english.Plural(network.NumNodes(), "node", "") + ", " + english.Plural(network.NumLinks(), "link", "")
	return text.Joined(": ", size, strings.Join(names, ", "))
}

func (f *Form) current() bool { return f.attempt.revision == f.revision }

func (f *Form) Needs() []work.Task {
	if f.current() {
		return nil
	}
	of, src := f.revision, f.source
	read := func(ctx context.Context, deliver work.Deliver) error {
		reading, err := try(ctx, src)
		deliver(func() {
			f.adopt(of, reading, err)
			f.takeQuestion(err)
		})
		return nil
	}
	return []work.Task{{ID: work.IDOf(of), Label: "reading " + src.Spec, Run: read}}
}

// ErrSpent refuses a reading that would need a pipe's text again.
var ErrSpent = errors.New("a pipe cannot be read again, so only where, without and merge names can change")

func try(ctx context.Context, src study.Source) (datasets.Reading, error) {
	if src.Records.Serves(src.Spec, src.Load) {
		return src.Reading(ctx)
	}
	if casefile.Fleeting(src.Spec) {
		return datasets.Reading{}, ErrSpent
	}
	// Half a typed path may name a device, and "-" is the keyboard by now.
	for _, table := range src.NodeTables() {
		if !study.IsPlainFile(table) {
			return datasets.Reading{}, errors.New("there is no file " + table + " to take the nodes from")
		}
	}
	for _, entry := range src.Load.Links {
		if path := datasets.LinkPath(entry); !study.IsPlainFile(path) {
			return datasets.Reading{}, errors.New("there is no file " + path + " to take more links from")
		}
	}
	return src.Reading(ctx)
}
