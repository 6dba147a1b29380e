package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/experiment"
	"clx/engine/internal/graph"
	"clx/engine/internal/method"
	"clx/engine/internal/pairs"
	"clx/engine/internal/words"
)

// Random is the removal rule that picks links by chance instead of by a method.
const Random = experiment.Random

// Damage is a network with some links removed.
type Damage struct {
	Rule    string    // a method's id, or Random
	Removed []Pair    // in order of removal: the rank before of Removed[i] is i+1
	After   *Analysis // of the damaged network, whose nodes keep their numbers
	Notes   []string
	// Reversed says which of the Removed links have B as their source. See [Row.Reversed].
	Reversed []bool
}

// oriented is a removed link with its source first.
func (d *Damage) oriented(i int) Pair {
	return d.Removed[i].turned(i < len(d.Reversed) && d.Reversed[i])
}

// Damage removes the m best links by a method, scored once on the whole network, or m Random ones.
// With [Options.From] or [Options.To], the links are removed and looked for within those sets.
func (a *Analysis) Damage(ctx context.Context, rule string, m int) (*Damage, error) {
	return a.damage(ctx, rule, m, 0)
}

func (a *Analysis) damage(ctx context.Context, rule string, m, run int) (*Damage, error) {
	if a.input.AskedKinds != nil {
		return nil, errors.New("removing and restoring links takes no notice of their kinds, so ask for none")
	}
	set := a.chosen()
	switch links := set.CountLinks(); {
	case m < 1:
		return nil, fmt.Errorf("the number of links to remove must be at least 1, not %d", m)
	case int64(m) > links && set.Narrowed():
		return nil, fmt.Errorf("cannot remove %s from the %s between the chosen nodes; lower the count",
			english.Plural(m, "link", ""), words.Number(links))
	case int64(m) > links:
		return nil, fmt.Errorf(
			"cannot remove %s from a network that has only %s; lower the count",
			english.Plural(m, "link", ""),
			words.Number(links),
		)
	}
	d := &Damage{Rule: Random}
	var cut []graph.Pair
	if strings.EqualFold(rule, Random) {
		cut = set.ShuffledLinks(a.random(removalStream, run))[:m]
	} else {
		best, err := a.Rank(ctx, rule, Scope{Linked: true}, m+1)
		if err != nil {
			return nil, err
		}
		d.Rule = best.Method
		cut, d.Notes = a.firstLinks(best, m)
	}
	for _, p := range cut {
		row := a.newRow(set.SourceFirst(p), 0, false)
		d.Removed, d.Reversed = append(d.Removed, row.Pair), append(d.Reversed, row.Reversed)
	}
	d.After = a.without(cut)
	return d, nil
}

// Streams keep the draws of different experiments apart under one seed.
const (
	removalStream uint64 = (iota + 1) << 32
	hidingStream
)

func (a *Analysis) random(stream uint64, run int) *rand.Rand {
	return graph.NewRandom(a.input.Seed, stream+uint64(run))
}

// firstLinks takes m links from the head of a ranking, then from those that score zero.
func (a *Analysis) firstLinks(best *Ranking, m int) (cut []graph.Pair, notes []string) {
	set, rows, taken := a.chosen(), best.Rows, map[graph.Pair]bool{}
	for _, row := range rows[:min(m, len(rows))] {
		link := a.pairOf(row)
		cut, taken[link] = append(cut, link), true
	}
	for e := range set.AllLinks() {
		if len(cut) == m {
			break
		}
		if !taken[e.Pair] && set.Spans(e.Pair) {
			cut = append(cut, e.Pair)
		}
	}
	if int64(m) < set.CountLinks() && (len(rows) < m || (len(rows) > m && pairs.Tied(rows[m-1].Score, rows[m].Score))) {
		notes = append(
			notes,
			"The last removed link ties under "+best.Method+" with links that stay; their names decided.",
		)
	}
	return cut, notes
}

// Restoration is how well a method finds the removed links. Where pairs tie, each figure is the
// expectation over their orders, so it need not be whole.
type Restoration struct {
	Rule, Method string
	Links        []RestoredLink // in order of removal
	Candidates   int64          // unlinked pairs of the damaged network
	Created      int64          // scenario II's budget
	Outcome                     // of the method
	Chance       Outcome        // of guessing
	Curve        []Point        // links recovered (Y) against links created (X), straight between points
	Shortlisted  bool           // ranks are among a shortlist, so they may flatter the method
	Notes        []string
	Directed     bool // the links are ordered pairs
}

// Outcome holds the paper's measures of a restoration.
type Outcome struct {
	MPlus float64 // scenario I: the links created until every removed one is back
	Q     float64 // (M + m − M⁺)/M⁺ · m/m⁺
	K     float64 // scenario II: the removed links among those created
	Eta   float64 // K/m
}

// RestoredLink is one removed link's place in the damaged network.
type RestoredLink struct {
	Pair
	RankBefore    int
	RankAfter     float64
	Score         float64
	Tied          bool
	Unrecoverable bool // it scores zero or missed a shortlist, so only chance brings it back
	Reversed      bool // B is the source
}

// Oriented is the link with its source as A, like [Row.Oriented].
func (l RestoredLink) Oriented() Pair { return l.turned(l.Reversed) }

// Point is a point of a curve.
type Point struct{ X, Y float64 }

// Restore ranks the damaged network's unlinked pairs by a method and finds the removed links among
// them by counting. Scenario II creates the given number of links; 0 means as many as were removed.
func (d *Damage) Restore(ctx context.Context, methodID string, create int) (*Restoration, error) {
	return d.restore(ctx, methodID, create, true)
}

func (d *Damage) restore(ctx context.Context, methodID string, create int, withNotes bool) (*Restoration, error) {
	info, err := findMethod(methodID)
	if err != nil {
		return nil, err
	}
	r, err := d.measure(ctx, info, create)
	if err == nil && withNotes {
		r.Notes, r.Shortlisted, err = subject{a: d.After}.Notes(ctx, info)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (d *Damage) measure(ctx context.Context, info method.Info, create int) (*Restoration, error) {
	if create < 0 {
		return nil, fmt.Errorf("the number of links to create cannot be %d", create)
	}
	oriented := make([]Pair, len(d.Removed))
	for i := range oriented {
		oriented[i] = d.oriented(i)
	}
	removed, err := d.After.internalPairs(oriented)
	if err != nil {
		return nil, err
	}
	scores, err := d.After.scores(ctx, info, removed)
	if err != nil {
		return nil, err
	}
	sought := []experiment.Sought{{Among: subject{a: d.After}, Links: removed}}
	blocks, err := experiment.Count(ctx, info, sought, scores, math.MaxInt64)
	if err != nil {
		return nil, err
	}
	if create == 0 {
		create = len(removed)
	}
	set := d.After.chosen()
	candidates := set.Count()
	r := &Restoration{
		Rule: d.Rule, Method: info.ID, Directed: d.After.Directed(), Links: make([]RestoredLink, len(removed)),
		Candidates: candidates, Created: min(int64(create), candidates), Curve: []Point{{}},
	}
	found := 0.0
	for _, b := range blocks {
		for nth, i := range b.Targets {
			r.Links[i] = RestoredLink{
				Pair: d.Removed[i], RankBefore: i + 1, RankAfter: b.ExpectedRank(nth + 1), Score: scores[i],
				Tied: b.Size > 1, Unrecoverable: b.Score == 0, Reversed: oriented[i] != d.Removed[i],
			}
		}
		r.Curve = append(
			r.Curve,
			Point{float64(b.Before), found},
			Point{float64(b.Before + b.Size), found + float64(len(b.Targets))},
		)
		found += float64(len(b.Targets))
	}
	linksBefore := int(set.CountLinks()) + len(removed)
	r.Outcome = r.outcome(blocks, linksBefore)
	r.Chance = r.outcome([]pairs.Block{{Targets: make([]int, len(removed)), Size: r.Candidates}}, linksBefore)
	return r, nil
}

func (r *Restoration) outcome(blocks []pairs.Block, linksBefore int) Outcome {
	m, last := float64(len(r.Links)), blocks[len(blocks)-1]
	mPlus, k := last.ExpectedRank(len(last.Targets)), pairs.ExpectedHits(blocks, r.Created)
	return Outcome{MPlus: mPlus, Q: float64(r.Candidates) / float64(linksBefore) * m / mPlus, K: k, Eta: k / m}
}
