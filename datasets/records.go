package datasets

import (
	"context"
	"errors"
	"reflect"
	"slices"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
	"clx/datasets/internal/where"
	"clx/engine"
)

// Records are all that was read from a network's files: every row, and the node tables. They never change,
// and any number of networks can be derived from them, at the same time too, without opening a file again.
type Records struct {
	network string  // as it was asked for
	opts    Options // likewise
	name    string

	files      []file
	made       *engine.Spec // in place of files, for a built-in or generated network
	nodeTables []draft.NodeTable
}

// Serves reports whether [Records.Derive] can give what [Read] would for a network and its options, which is so
// if they differ at most in Where, Without, Same and MergeNames. It does not look whether the files have changed.
func (r *Records) Serves(network string, opts Options) bool {
	return r != nil && network == r.network && reflect.DeepEqual(opts.ofReading(), r.opts.ofReading())
}

// Derive makes the network under other options, which the records must serve. The [Reading.Records] that come
// with it derive the next one quicker, if it has the same conditions.
func (r *Records) Derive(ctx context.Context, opts Options) (Reading, error) {
	if r == nil || !r.Serves(r.network, opts) {
		return Reading{}, errors.New("these options change how the files are read, so read them again")
	}
	return inBackgroundWith(ctx, opts, func(shaping draft.Options, report source.Progress) (Reading, error) {
		report("building", 0, 0)
		derived := *r
		derived.files = slices.Clone(r.files)
		for i, f := range r.files {
			var err error
			if derived.files[i].draft, err = f.draft.Under(ctx, f.conditions(shaping)); err != nil {
				return Reading{Columns: f.draft.Columns}, f.blame(err)
			}
		}
		return derived.shape(ctx, opts, shaping)
	})
}

// shape makes the network of records whose tables have been read under the conditions.
func (r *Records) shape(ctx context.Context, opts Options, shaping draft.Options) (Reading, error) {
	reading := Reading{Records: r}
	if r.made != nil && !opts.reshapes() {
		return reading, reading.build(*r.made, r.notesOfMade(), opts)
	}
	shown := r.name
	if len(r.files) > 0 {
		reading.Columns, reading.Guessed = r.files[0].draft.Columns, r.files[0].draft.Guessed
	}
	if len(r.files) == 1 {
		shown = r.files[0].shown
	}
	d, err := r.assemble(ctx, shaping)
	if err == nil {
		err = d.ApplyNodeTables(ctx, r.nodeTables)
	}
	if err != nil {
		return reading, err
	}
	spec, err := d.Finish(r.name)
	if err != nil {
		return reading, source.InFile(shown, err)
	}
	spec.WeightFault, spec.DirectionFault = opts.Reword(spec.WeightFault), opts.Reword(spec.DirectionFault)
	spec.Times.Fault = opts.Reword(spec.Times.Fault)
	if r.made != nil {
		spec.Undirected = !spec.Directed
	}
	reading.Absent = d.Absent
	return reading, source.InFile(spec.Name, reading.build(spec, d.Notes(), opts))
}

// assemble gives one draft of all the links that meet the conditions.
func (r *Records) assemble(ctx context.Context, shaping draft.Options) (*draft.Draft, error) {
	files := r.files
	if r.made != nil {
		made := file{shown: r.name, draft: draft.FromSpec(*r.made, shaping)}
		for _, n := range r.notesOfMade() {
			made.draft.Note(n)
		}
		if err := made.draft.Close(); err != nil {
			return nil, made.blame(err)
		}
		files = []file{made}
	}
	var copies []*draft.Draft
	for _, f := range files {
		own := shaping
		own.Where = f.conditions(shaping)
		copied, err := f.draft.Copy(ctx, own)
		if err != nil {
			return nil, f.blame(err)
		}
		copied.Retell(f.tell, f.blame)
		copies = append(copies, copied)
	}
	if len(copies) == 1 {
		return copies[0], nil
	}
	if err := checkConditions(copies, shaping.Where); err != nil {
		return nil, err
	}
	return draft.Combine(copies, shaping)
}

// checkConditions takes it for a slip if no file has a condition's column, or none has a link that meets them.
func checkConditions(files []*draft.Draft, conditions []where.Condition) error {
	for _, c := range conditions {
		if !slices.ContainsFunc(files, func(d *draft.Draft) bool { return d.Tested(c) }) {
			return note.Errorf("none of the files has a column %s, for %v", phrase.Quote(c.Column), note.Where)
		}
	}
	if conditions != nil && !slices.ContainsFunc(files, (*draft.Draft).HasLinks) {
		return note.Errorf("no link in any of the files meets %v", note.Where)
	}
	return nil
}

func (r *Records) notesOfMade() (notes []note.Note) {
	for _, sentence := range r.made.Notes {
		notes = append(notes, note.New(note.Detail, "%s", sentence))
	}
	if r.opts.needsFile() {
		notes = append(notes,
			note.New(note.Loss, "Ignored the options for reading a file, as this network is not one."))
	}
	return notes
}
