package linear

// Region is a subtree of the elimination tree: a connected part of the graph with consecutive places,
// which is linked to the rest only through its boundary.
type Region struct {
	First, End int32   // places
	Boundary   []int32 // places, all after End
	Parent     int32   // the next larger region; -1 for the whole graph
	lowest     int32   // the regions within this one are those numbered from lowest up to itself
	ownEntries int32   // of the factor, in the columns that no smaller region holds
	// A solve may be confined to the region only if its boundary is small beside the work of reaching it.
	confines bool
}

// Holds reports whether a place lies in the region.
func (r *Region) Holds(place int32) bool { return r.First <= place && place < r.End }

// Regions is a Factor's nested regions, each after those within it. The last is the whole graph.
type Regions struct {
	of   *Factor
	All  []Region
	Home []int32 // by place: the smallest region that holds it
}

// Whole is the number of the region that holds every place.
func (t *Regions) Whole() int32 { return int32(len(t.All) - 1) }

// subtree is what is known of a column's subtree while regions are being cut.
type subtree struct {
	first, lowest int32
	parent        int32 // the column above it
	ownEntries    int
	climb         int // the most entries on a way up to here since a region that confines
}

// NewRegions cuts the elimination tree into regions, each with at least leastEntries entries of its
// own unless it stands apart from what is above it.
func (f *Factor) NewRegions(leastEntries int) *Regions {
	t := &Regions{of: f, Home: unset(len(f.Node)), All: make([]Region, 0, f.sparse+1)} // room that is not used costs nothing
	orphans := make([]subtree, 0, f.sparse)                                            // those whose parent is still to come
	for place := range int32(f.sparse) {
		rows := f.rows(place)
		s := subtree{first: place, lowest: int32(len(t.All)), parent: f.parent(place)}
		for last := len(orphans) - 1; last >= 0 && orphans[last].parent == place; last-- {
			child := orphans[last]
			s.first, s.lowest, orphans = child.first, child.lowest, orphans[:last]
			s.ownEntries, s.climb = s.ownEntries+child.ownEntries, max(s.climb, child.climb)
		}
		s.ownEntries, s.climb = s.ownEntries+len(rows)+1, s.climb+len(rows)+1
		worthSkipping := f.panelAt(place).to == place+1 && s.ownEntries >= max(leastEntries, 2*len(rows))
		// A small tree that hangs from a far larger boundary is kept apart, so that its solves need not reach that.
		standsApart := s.parent < 0 || len(f.rows(s.parent)) > leastEntries/2+4*len(rows)
		if standsApart || worthSkipping {
			confines := standsApart || (4*s.climb >= len(rows)*len(rows) && !f.continues(place))
			t.Home[place] = int32(len(t.All))
			t.All = append(t.All, Region{s.first, place + 1, rows, -1, s.lowest, int32(s.ownEntries), confines})
			s.ownEntries = 0
			if confines {
				s.climb = 0
			}
		}
		if s.parent >= 0 {
			orphans = append(orphans, s)
		}
	}
	t.All = append(t.All, Region{End: int32(len(f.Node)), Parent: -1, confines: true})
	t.link()
	return t
}

// link gives each place its home and each region its parent, from the top of the tree down.
func (t *Regions) link() {
	f := t.of
	for place := int32(len(t.Home)) - 1; place >= 0; place-- {
		above := t.Whole()
		if int(place) < f.sparse && f.parent(place) >= 0 {
			above = t.Home[f.parent(place)]
		}
		if own := t.Home[place]; own >= 0 {
			t.All[own].Parent = above
		} else {
			t.Home[place] = above
		}
	}
}

// Enclosing is the smallest region that holds two places and to which a solve may be confined.
func (t *Regions) Enclosing(i, j int32) int32 {
	region := t.Home[max(i, j)]
	for r := &t.All[region]; !r.confines || !r.Holds(min(i, j)); r = &t.All[region] {
		region = r.Parent
	}
	return region
}

// Wider is a region that holds a given place, to try after one that proved too small. It takes the
// entries that solves in that one pass through. It also returns that number for the wider one, where it
// is at least double, so that all the tries together cost little more than the last.
func (t *Regions) Wider(region, place int32, entries int64) (int32, int64) {
	wider := entries
	for {
		region = t.All[region].Parent
		wider += int64(t.All[region].ownEntries)
		if region == t.Whole() || (t.All[region].confines && t.All[region].Holds(place) && wider >= 2*entries) {
			return region, wider
		}
	}
}
