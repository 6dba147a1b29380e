package session

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"clx/tui/internal/casefile"
)

// A keeper saves the session to its case. Marks are saved as changes to whatever the file holds by
// then, and the rest only where this program changed it, so two programs can share a case.
type keeper struct {
	path    string
	spec    string          // of the network, for a case that has yet to be started
	data    casefile.Data   // zero until then
	further []casefile.Data // the checksums of the other files, as they were read
	stored  casefile.Case   // this program's idea of the file
	shown   *casefile.Case  // what was on screen at the last save, or when the case was opened
	unsaved []*markChange
	writing bool  // a save has begun and not ended
	warned  bool  // of a folder without locks
	failure error // of the last save; nothing is tried again until something changes
}

func (k *keeper) started() bool { return k.data != casefile.Data{} }

// repointed reports that this program has given the case other data, and not saved that yet.
func (k *keeper) repointed() bool { return k.data.Spec() != k.stored.Data.Spec() }

// due reports whether there is something to save.
func (k *keeper) due(now casefile.Case) bool {
	if k.shown == nil {
		// What the case opened with is no change to it, even where flags made that differ from the file.
		k.shown = &now
		if k.started() {
			k.stored.Reading, k.stored.Settings, k.stored.Methods = now.Reading, now.Settings, now.Methods
			k.stored.Filter = now.Filter
		}
	}
	if !reflect.DeepEqual(*k.shown, now) {
		return true
	}
	return k.failure == nil && (len(k.unsaved) > 0 || !k.started() || k.repointed())
}

// A save is one write to a case. It is all that the task which makes it reads.
type save struct {
	keeper
	now casefile.Case
}

func (k *keeper) next(now casefile.Case, marks []casefile.Mark) save {
	next := save{*k, now}
	next.unsaved, next.now.Marks = slices.Clone(k.unsaved), marks
	return next
}

func (s save) write(ctx context.Context) (saved casefile.Case, err error) {
	starting := !s.started()
	if starting {
		s.data, err = casefile.DataOf(ctx, s.spec)
		if err != nil {
			return saved, err
		}
	}
	var made map[*markChange]casefile.Change
	saved, err = casefile.Update(ctx, s.path, func(c *casefile.Case) error {
		exists := c.Version != 0
		if starting && exists && !c.Data.IsAt(s.data) {
			return fmt.Errorf("%q is a case on other data; choose another name", s.path)
		}
		if exists {
			c.Marks, made = withChanges(c.Marks, s.unsaved...)
			c.Edits = mergeEdits(c.Edits, s.stored.Edits, s.now.Edits)
		} else { // new, or removed since it was opened
			*c, made = s.now, asOnScreen(s.unsaved)
		}
		if !exists || s.repointed() {
			c.Data = s.data
		}
		c.Reading = withChangedEntries(c.Reading, s.stored.Reading, s.now.Reading)
		c.Settings = withChangedEntries(c.Settings, s.stored.Settings, s.now.Settings)
		takeIfChanged(&c.Methods, s.stored.Methods, s.now.Methods)
		takeIfChanged(&c.Filter, s.stored.Filter, s.now.Filter)
		c.Track(ctx, append([]casefile.Data{s.data}, s.further...)...)
		return nil
	})
	if err == nil {
		for change, effect := range made {
			change.saved.Store(&effect)
		}
	}
	return saved, err
}

func takeIfChanged[T any](inFile *T, before, now T) {
	if !reflect.DeepEqual(before, now) {
		*inFile = now
	}
}

// withChangedEntries changes in a file's options just those that differ between before and now.
func withChangedEntries[M ~map[string]V, V ~[]E, E comparable](inFile, before, now M) M {
	merged := M{}
	maps.Copy(merged, inFile)
	for name := range before {
		if _, kept := now[name]; !kept {
			delete(merged, name)
		}
	}
	for name, value := range now {
		if !slices.Equal(before[name], value) {
			merged[name] = value
		}
	}
	return merged
}

// mergeEdits takes out of a file's edits those that this program has undone, and adds its new ones at the end.
func mergeEdits(inFile, before, now []casefile.Edit) []casefile.Edit {
	if slices.Equal(inFile, before) || slices.Equal(inFile, now) {
		return now
	}
	added, merged := slices.Clone(now), slices.Clone(inFile)
	for _, edit := range before {
		if kept := slices.Index(added, edit); kept >= 0 {
			added = slices.Delete(added, kept, kept+1)
		} else if undone := slices.Index(merged, edit); undone >= 0 {
			merged = slices.Delete(merged, undone, undone+1)
		}
	}
	return append(merged, added...)
}
