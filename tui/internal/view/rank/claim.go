package rank

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"clx/engine"
	"clx/tui/internal/text"
	"clx/tui/internal/widget"
)

// claim is the first half of a sentence on the cursor's row: what it says of the pair. It takes the fullest
// wording that fits a width, since the box's title has the names and the kind too.
func (v *View) claim(t *widget.Theme, pair engine.Triple, width int) string {
	s := v.host.Study()
	a, b, kind := t.Strong(s.Name(pair.A)), t.Strong(s.Name(pair.B)), text.OfKind(s.KindName(pair.Kind))
	they, toB, ends := a+" and "+b+" are", "", " between "+a+" and "+b
	if s.Options.Directed {
		they, toB, ends = a+" is", " to "+b, " from "+a+" to "+b
	}
	guess := v.guess()
	doubt, proposal := ", but that is "+guess+" at a mistake:", ", but "+guess+" is that they should be,"
	var wordings []string
	switch {
	case v.scope.Doubtful:
		wordings = []string{they + " linked" + toB + kind + doubt, "Linked" + doubt}
	case v.scope.Linked:
		wordings = []string{they + " linked" + toB + kind + ",", "They are linked,"}
	default:
		guess = strings.ToUpper(guess[:1]) + guess[1:]
		wordings = []string{
			they + " not linked" + toB + kind + proposal, guess + " is a link" + kind + ends + ",",
			"Not linked" + kind + proposal, guess + " is this link,",
		}
	}
	for _, wording := range wordings {
		if text.Width(wording) <= width {
			return wording
		}
	}
	return wordings[len(wordings)-1]
}

// guess is the cursor's place in its list, as in "G's 3rd guess".
func (v *View) guess() string {
	whose, row := v.active()+"'s ", min(v.cursor.At, v.length()-1)
	if v.fused() {
		whose, row = "the methods' ", v.fusedRows()[row].row
	}
	if row == 0 {
		return whose + "best guess"
	}
	return whose + humanize.Ordinal(row+1) + " guess"
}

// grounds are the second half: what the method has to go on. In a low window they stand alone.
func (v *View) grounds(t *widget.Theme, d *pairDetail, width int, alone bool) string {
	s, as, although := v.host.Study(), "as ", "although "
	switch {
	case alone:
		as, although = "", ""
	case v.scope.Linked:
		as, although = "and ", "and "
	}
	noun := "common neighbour"
	if s.Options.Directed {
		noun = "go-between"
	}
	switch byOne := !v.fused() && !v.scope.Linked; {
	case d.records != "":
		return t.Spell(d.records)
	case byOne && v.active() == engine.Alike:
		return "going by their attributes."
	case byOne && v.active() == "PA" && !s.Options.Directed:
		return as + "they have " + text.Count(int64(s.Network.Degree(d.pair.A))) + " and " +
			english.Plural(s.Network.Degree(d.pair.B), "link", "") + "."
	case d.common > 0:
		return as + "they have " + english.Plural(d.common, noun, "") + ": " + v.commonNames(t, d, width)
	case len(d.paths.Nodes) > 0:
		return as + "they are joined by " + pathsInWords(d.paths) + "."
	case v.scope.Linked:
		return although + "no other path joins them."
	}
	return although + "no path joins them."
}

// commonNames lists at least enough to fill a width.
func (v *View) commonNames(t *widget.Theme, d *pairDetail, width int) string {
	var names []string
	for i, node := range d.some {
		if width < 0 {
			break
		}
		name := v.host.Study().Name(node)
		if d.Met != nil && d.Met[i] != "" {
			name += t.Dim(" since " + d.Met[i])
		}
		names, width = append(names, name), width-text.Width(name)
	}
	if d.common > len(names) {
		names = append(names, "…")
	}
	if slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, ",") }) {
		return strings.Join(names, "; ")
	}
	return strings.Join(names, ", ")
}

// pathsInWords counts shortest paths, of which there must be one: "12 paths of 3 steps".
func pathsInWords(paths engine.Paths) string {
	count := "countless paths"
	if paths.Count.IsInt64() {
		count = text.Count(paths.Count.Int64()) + " " + english.PluralWord(len(paths.Nodes), "path", "")
	}
	return count + " of " + english.Plural(len(paths.Nodes[0])-1, "step", "")
}
