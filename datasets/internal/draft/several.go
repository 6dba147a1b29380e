package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"clx/datasets/internal/limit"
	"clx/datasets/internal/note"
	"clx/datasets/internal/when"
	"clx/engine"
)

// OneOfSeveral reports whether the file is read together with others.
func (d *Draft) OneOfSeveral() bool { return d.FileKind != "" }

// Waive lets a file do without a column that was named for several files. It reports whether it could, and
// has then unset the choice.
func (d *Draft) Waive(option note.Option, choice *string) bool {
	if !slices.Contains(d.Shared, option) {
		return false
	}
	d.waived, *choice = append(d.waived, option), ""
	return true
}

// Waived reports whether the file lacks the column that an option named.
func (d *Draft) Waived(option note.Option) bool { return slices.Contains(d.waived, option) }

// Retell rewords a copy's notes and faults, so that they can say which file they are about.
func (d *Draft) Retell(told func(note.Note) note.Note, blamed func(error) error) {
	for i, n := range d.notes {
		d.notes[i] = told(n)
	}
	d.links.WeightFault, d.links.Times.Fault = blamed(d.links.WeightFault), blamed(d.links.Times.Fault)
}

// Combine makes one draft of the copies of several files. Nodes are matched by name, since one file's
// identifiers mean nothing in another.
func Combine(files []*Draft, opts Options) (*Draft, error) {
	all := &Draft{Options: opts, byColumn: true, fromColumns: true}
	all.links.Undirected = true
	links := 0
	for _, file := range files {
		all.notes = append(all.notes, file.notes...)
	}
	files = slices.DeleteFunc(slices.Clone(files), func(file *Draft) bool { return file.excluded })
	for _, file := range files {
		all.byColumn, all.fromColumns = all.byColumn && file.byColumn, all.fromColumns && file.fromColumns
		all.describeLinksLike(&file.links)
		links += len(file.arcs)
	}
	if err := all.Expect(0, links); err != nil {
		return nil, err
	}
	all.arcs = make([]engine.Arc, 0, links)
	parts := combined{files: files}
	for _, file := range files {
		if err := all.addFile(file); err != nil {
			return nil, err
		}
		parts.ends = append(parts.ends, len(all.arcs))
	}
	all.links.Origin, all.links.LinkAttributes = parts.origins(), parts.attributes()
	all.links.Times = parts.times()
	if !all.IgnoresKinds() {
		all.links.Kinds = parts.kinds()
	}
	return all, all.CheckMemory()
}

func (d *Draft) describeLinksLike(file *engine.Spec) {
	all := &d.links
	all.Directed, all.Undirected = all.Directed || file.Directed, all.Undirected && file.Undirected
	all.WeightFault = cmp.Or(all.WeightFault, file.WeightFault)
	all.DirectionFault = cmp.Or(all.DirectionFault, file.DirectionFault)
	all.SourceName, all.TargetName = cmp.Or(all.SourceName, file.SourceName), cmp.Or(all.TargetName, file.TargetName)
	all.WeightName = cmp.Or(all.WeightName, file.WeightName)
}

func (d *Draft) addFile(file *Draft) error {
	if !d.byColumn {
		if err := file.SeparateSides(); err != nil {
			return err
		}
	}
	if file.links.Undirected && !d.links.Undirected && d.links.DirectionFault == nil {
		if err := file.mirror([]int{0, len(file.arcs)}); err != nil { // since the others may have a direction
			return err
		}
	}
	if len(d.arcs)+len(file.arcs) > limit.Links {
		return limit.ErrLinks
	}
	nodes := make([]int32, file.NumNodes())
	for own, name := range file.names(file.ids.strings()) {
		node := d.Named(name)
		nodes[own] = node
		if side := file.SideOf(int32(own)); side != noSide && d.SideOf(node) == noSide {
			d.SetSide(node, side == secondSide)
		}
		for _, column := range file.nodeValues {
			if d.nodeValue(node, column.name) == "" {
				d.SetNodeValue(node, column.name, column.value(own))
			}
		}
	}
	d.keptApart, d.typedSides = d.keptApart+file.keptApart, d.typedSides || file.typedSides
	for _, a := range file.arcs {
		d.arcs = append(d.arcs, engine.Arc{From: nodes[a.From], To: nodes[a.To], Weight: a.Weight})
	}
	return nil
}

// combined is files whose links stand one after another.
type combined struct {
	files []*Draft
	ends  []int // by file, the link after its last
}

// locate gives a link's file, and its position there.
func locate(ends []int, link int) (file, position int) {
	if file = sort.SearchInts(ends, link+1); file > 0 {
		link -= ends[file-1]
	}
	return file, link
}

func (c combined) origins() func(link int) engine.Origin {
	ends, origins := c.ends, make([]func(int) engine.Origin, len(c.files))
	for i, file := range c.files {
		origins[i] = file.links.Origin
	}
	return func(link int) engine.Origin {
		file, position := locate(ends, link)
		if origins[file] == nil {
			return engine.Origin{}
		}
		return origins[file](position)
	}
}

// attributes takes columns of the same name for one.
func (c combined) attributes() (attributes []engine.Attribute) {
	ends, values := c.ends, map[string][]func(int) string{} // by name, then by file
	for i, file := range c.files {
		for _, a := range file.links.LinkAttributes {
			if values[a.Name] == nil {
				byFile := make([]func(int) string, len(c.files))
				values[a.Name] = byFile
				attributes = append(attributes, engine.Attribute{Name: a.Name, Value: func(link int) string {
					if file, position := locate(ends, link); byFile[file] != nil {
						return byFile[file](position)
					}
					return ""
				}})
			}
			values[a.Name][i] = a.Value
		}
	}
	return attributes
}

// kinds names the links of a file that has no kinds after that file.
func (c combined) kinds() engine.Kinds {
	var all kindColumn
	for _, file := range c.files {
		own := file.links.Kinds
		if own.Values == nil {
			kind := all.names.lookUp([]byte(file.FileKind), true)
			all.values = append(all.values, slices.Repeat([]int32{kind}, len(file.arcs))...)
			continue
		}
		all.name = cmp.Or(all.name, own.Name)
		numbers := []int32{engine.NoKind}
		for _, name := range own.Names {
			numbers = append(numbers, all.names.lookUp([]byte(name), true))
		}
		for _, kind := range own.Values {
			all.values = append(all.values, numbers[kind-engine.NoKind])
		}
	}
	return engine.Kinds{Name: all.name, Names: all.names.strings(), Values: all.values}
}

// times leaves the links of a file without times undated. Beside dates, a year stands for its first day.
func (c combined) times() (all engine.Times) {
	timed := false
	for _, file := range c.files {
		own := file.links.Times
		all.Name, all.Fault = cmp.Or(all.Name, own.Name), cmp.Or(all.Fault, own.Fault)
		timed, all.Calendar = timed || own.Values != nil, all.Calendar || own.Calendar
	}
	if !timed || all.Fault != nil {
		return all
	}
	for _, file := range c.files {
		own := file.links.Times
		if own.Values == nil {
			all.Values = append(all.Values, slices.Repeat([]float64{math.NaN()}, len(file.arcs))...)
		}
		for _, value := range own.Values {
			if own.Calendar != all.Calendar && !math.IsNaN(value) {
				seconds, _, isDate := when.AsDate(value)
				if !isDate {
					return engine.Times{Name: all.Name, Fault: fmt.Errorf(
						"%s has times such as %v, which cannot be set beside the other files' dates", file.File, value)}
				}
				value = seconds
			}
			all.Values = append(all.Values, value)
		}
	}
	return all
}
