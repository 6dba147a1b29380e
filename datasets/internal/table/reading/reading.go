// Package reading works out which columns of a table hold its links.
//
// Each column has a nature (nature.go). Any two that could be the ends have up to four witnesses: headings that
// pair them, headings that name nodes, names that occur in both (relations.go), and the first place. The network
// that they would give is checked for flaws (sense.go), and readings that only restate another are set aside
// (rivals.go). A reading is taken if it is sound and better attested than every rival; place alone never decides
// between two. Then roles.go and lists.go find the time, the weight and the rest.
package reading

import (
	"cmp"
	"math/bits"
	"slices"

	"clx/datasets/internal/table/heading"
	"clx/datasets/internal/table/tally"
)

// None stands for no column.
const None = heading.None

const (
	mostColumns    = 256 // that are profiled
	mostCandidates = 40  // columns that are tried as ends
	mostReadings   = 60  // that are compared with one another
	mostOffered    = 3
)

// Sample is rows from all over a table, with a profile of each column.
type Sample struct {
	Header  heading.Row
	Columns []*Column

	rows     [][][]byte
	width    int
	complete bool    // the table has no more rows
	scratch  []int32 // by value; all zero between uses

	// For the choice under way:
	picked      int     // an end that the user has given, or None
	first, next *Column // where an edge list would have its ends; nil if nowhere
	narrow      bool    // few columns follow those two, and none that could be an end
	fullest     int     // the most cells that two columns both have
}

// NewSample profiles the rows below a header. They are complete if the table has no more.
func NewSample(header heading.Row, rows [][][]byte, width int, complete bool) *Sample {
	if header.IsPlaceholder() {
		header = slices.Clone(header[:len(header)-3]) // only an index before them says anything
	}
	s := &Sample{Header: header, rows: rows, width: width, complete: complete}
	s.profile()
	return s
}

// Column gives the profile of a column, which is empty for one that the sample lacks.
func (s *Sample) Column(index int) *Column {
	if uint(index) < uint(len(s.Columns)) {
		return s.Columns[index]
	}
	blank := make([]int32, len(s.rows))
	return &Column{Heading: s.Header.At(index), index: index, values: blank, firstRow: blank}
}

// HasChoice reports whether more than two columns hold anything.
func (s *Sample) HasChoice() bool { return s.filledColumns() > 2 }

func (s *Sample) filledColumns() int {
	return tally.Count(s.Columns, func(c *Column) bool { return c.Kind != Empty })
}

// Reading is one way to find links in the rows.
type Reading struct {
	// Source and Target are the columns of the ends. They are the same column where everyone that a
	// cell names is linked.
	Source, Target int
	// MoreTargets counts the columns after Target that name further targets, as a survey's "Friend 2" does.
	MoreTargets int
	Flaw        Flaw

	link       heading.Link
	declared   declaration
	population population
	named      bool // both columns are headed as nodes
	leading    bool // they stand where an edge list has its ends
	alike      bool // their ids follow one pattern
	contested  bool // it sums up a reading that only the cells speak for
	shared     uint // names, if they are one population
	described  int  // by so many other columns
}

// declaration is how outright a header says where the links are. It outranks all witnesses.
type declaration int

const (
	undeclared     declaration = iota
	byRoles                    // "caller" and "callee"
	byReference                // "manager_id" holds another column's ids
	byName                     // "source" and "target"
	byBibliography             // the authors of an export from Scopus or the like
)

// Together reports whether the reading links the names within one cell.
func (r Reading) Together() bool { return r.Source == r.Target }

// Has reports whether a column is one of the ends.
func (r Reading) Has(column int) bool {
	return column == r.Source || (column >= r.Target && column <= r.Target+r.MoreTargets)
}

// IsPlain reports whether the headings by themselves say that these are the ends.
func (r Reading) IsPlain() bool { return r.declared != undeclared || r.link.Bond >= heading.NodeTwins }

func (r Reading) isPaired() bool { return r.link.Bond >= heading.Opposite }

// isShared reports whether the cells attest to the reading. A slight overlap needs something else beside it.
func (r Reading) isShared() bool {
	return r.population == same || (r.population == overlapping && (r.leading || r.isPaired() || r.named || r.alike))
}

// witnesses counts those other than the place.
func (r Reading) witnesses() int {
	return tally.One(r.isPaired()) + tally.One(r.named) + tally.One(r.isShared())
}

// compare puts the likelier reading first.
func compare(a, b Reading) int {
	return cmp.Or(
		cmp.Compare(a.Flaw, b.Flaw),
		cmp.Compare(b.declared, a.declared),
		b.witnesses()-a.witnesses(),
		tally.One(b.isPaired() || b.isShared())-tally.One(a.isPaired() || a.isShared()),
		tally.One(b.leading)-tally.One(a.leading),
		cmp.Compare(b.population, a.population),
		tally.One(b.alike)-tally.One(a.alike),
		bits.Len(b.shared)-bits.Len(a.shared),
		b.described-a.described,
	)
}

// Choose gives up to three readings, best first, and whether the first can be taken without asking.
// An end that the user has picked is given as its column, and otherwise as None.
func (s *Sample) Choose(source, target int) (best []Reading, sure bool) {
	if source != None && target != None {
		return []Reading{{Source: source, Target: target}}, true
	}
	s.picked = max(source, target)
	readings := s.pairReadings(source, target)
	if s.picked == None {
		readings = append(readings, s.listReadings()...)
	}
	slices.SortStableFunc(readings, compare)
	readings = s.withoutRestatements(readings[:min(len(readings), mostReadings)])
	if len(readings) == 0 {
		return nil, false
	}
	sure = s.isAttested(readings[0], readings[1:])
	if series, found := s.findSeries(); found && target == None && (source == None || source == series.Source) {
		readings, sure = slices.Insert(readings, 0, series), false
	}
	top := readings[0]
	readings = slices.DeleteFunc(readings, func(r Reading) bool {
		hopeless := top.isShared() && r.witnesses() == 0 && !r.leading && len(s.Header) == 0
		return hopeless || r.Flaw > max(top.Flaw, Category)
	})
	return readings[:min(len(readings), mostOffered)], sure
}

// isAttested reports whether a reading is sound, and ahead of every other that is.
func (s *Sample) isAttested(best Reading, others []Reading) bool {
	switch unattested := best.declared == undeclared && best.witnesses() == 0; {
	case best.Flaw != Sound, best.contested, s.isBare(best) && (!best.leading || (!s.narrow && !best.isShared())):
		return false
	case unattested && !best.leading && !best.alike: // it is merely all that is left
		return false
	case unattested && !s.narrow && len(s.rows) < fewestJudged:
		return false
	}
	// Headings for nodes show that columns could be ends, but not that they are ends of the same links.
	telling := best.isPaired() || best.isShared() || (best.named && best.leading)
	return !slices.ContainsFunc(others, func(r Reading) bool {
		switch {
		case r.Flaw != Sound:
			return r.Flaw <= Category && r.IsPlain() && !best.isPaired() && !best.isShared()
		case r.declared < best.declared:
			return false
		case r.leading && len(s.rows) < fewestJudged && !best.isPaired(): // a few rows share names by luck
			return true
		case r.witnesses() == 0 && s.addsOnlyAsides(r, best):
			return false
		case best.population == same && !s.isBare(best) && !r.isPaired() && !r.named && !r.leading &&
			(s.isBare(r) || s.addsOnlyAsides(r, best)): // such as the scores of two teams
			return false
		}
		placed := r.leading && r.witnesses() > 0 && !best.IsPlain()
		return !telling || r.witnesses()+tally.One(placed) >= best.witnesses()
	})
}

// isBare recognises numbers that no heading speaks for. Small ones overlap too easily to settle anything.
func (s *Sample) isBare(r Reading) bool {
	a, b := s.Columns[r.Source], s.Columns[r.Target]
	return max(a.nature, b.nature) == numbers && !r.isPaired() && r.declared == undeclared &&
		(r.population != same || min(a.least, b.least) < smallNumber)
}

// addsOnlyAsides reports whether the columns that one reading has beyond another's only describe that one.
func (s *Sample) addsOnlyAsides(r, best Reading) bool {
	a, b := s.Columns[best.Source], s.Columns[best.Target]
	return slices.ContainsFunc([]int{r.Source, r.Target}, func(column int) bool {
		c := s.Columns[column]
		return !best.Has(column) && (isAside(c, a, b) || (best.leading && s.narrow && c.IsNumeric()))
	})
}

// candidates lists the columns that are worth trying as ends, from left to right.
func (s *Sample) candidates() []*Column {
	bond, namedSource, namedTarget := s.Header.Ends()
	filled := s.filledColumns()
	isGiven := func(c *Column) bool {
		return c.index == s.picked || (bond != heading.NoBond && (c.index == namedSource || c.index == namedTarget))
	}
	candidates := slices.DeleteFunc(slices.Clone(s.Columns), func(c *Column) bool {
		return c.Kind == Empty && filled >= 2 && !isGiven(c)
	})
	if len(candidates) > mostCandidates {
		slices.SortStableFunc(candidates, func(a, b *Column) int {
			return cmp.Or(tally.One(isGiven(b))-tally.One(isGiven(a)), cmp.Compare(a.nature, b.nature),
				tally.One(b.isHeadedAsNodes())-tally.One(a.isHeadedAsNodes()))
		})
		candidates = candidates[:mostCandidates]
		slices.SortFunc(candidates, func(a, b *Column) int { return a.index - b.index })
	}
	return candidates
}

// pairReadings examines every two candidates.
func (s *Sample) pairReadings(source, target int) (readings []Reading) {
	candidates := s.candidates()
	s.findFirstPlace(candidates)
	sizes, described := []int{0, 0}, map[*Column]int{}
	for _, c := range candidates {
		sizes = append(sizes, len(c.Cells))
		described[c] = tally.Count(candidates, func(other *Column) bool {
			return other != c && other.Distinct() > 1 && determines(c, other)
		})
	}
	slices.Sort(sizes)
	s.fullest = sizes[len(sizes)-2]
	for i, a := range candidates {
		for _, b := range candidates[i+1:] {
			if s.picked != None && a.index != s.picked && b.index != s.picked {
				continue
			}
			r := s.examine(a, b)
			r.described = described[a] + described[b]
			if r.Source == target || r.Target == source {
				r.Source, r.Target = r.Target, r.Source
			}
			if (source != None && s.Column(r.Target).End() == 2) || (target != None && s.Column(r.Source).End() == 1) {
				r.declared = max(r.declared, byRoles) // the user has named the one end, and the header the other
			}
			readings = append(readings, r)
		}
	}
	return readings
}

// examine takes the columns a and b, where a is the earlier, for the ends of the links.
func (s *Sample) examine(a, b *Column) Reading {
	r := Reading{
		Source: a.index, Target: b.index, link: s.Header.Link(a.index, b.index), population: s.population(a, b),
		named: a.isHeadedAsNodes() && b.isHeadedAsNodes(), leading: a == s.first && b == s.next,
		alike: a.form != "" && a.form == b.form,
	}
	if r.population == same {
		r.shared = uint(s.overlap(a, b).shared)
	}
	if r.link.Reversed && r.isPaired() {
		r.Source, r.Target = b.index, a.index
	}
	// The "source" of a record and the "target" that a model learns are two categories.
	twoCategories := a.hasFewValues() && b.hasFewValues() && s.overlap(a, b).shared == 0 && (!r.leading || !s.narrow)
	switch {
	case twoCategories:
		r.Flaw = Category
	case r.link.Bond == heading.Plain:
		r.declared = byName
		if r.leading || (a.Distinct() != 1 && b.Distinct() != 1) {
			return r
		}
	case r.link.Bond < heading.NodeTwins && (s.refersTo(a, b) || s.refersTo(b, a)):
		r.declared = byReference
		return r
	case r.link.Bond == heading.Roles:
		r.declared = byRoles
	}
	r.Flaw = max(r.Flaw, s.flaw(r, a, b))
	return r
}

// refersTo recognises a hierarchy, in which each row is a node and one column names its parent.
func (s *Sample) refersTo(parent, key *Column) bool {
	return parent.Refers() && key.isUnique() && key.Topic != heading.RowIndex && key.Topic != heading.Measures &&
		parent.Distinct() > 1 && 2*s.overlap(parent, key).shared > parent.Distinct()
}
