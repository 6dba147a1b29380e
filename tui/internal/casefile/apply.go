package casefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// Fate is what the data, as it is now, says of a marked pair.
type Fate string

// The fates of a pair. It has none while the data has both its nodes and says nothing new.
const (
	NowLinked Fate = "now a link"  // it was not one when it was marked
	NodeGone  Fate = "node gone"   // an end is no longer in the data
	KindGone  Fate = "kind gone"   // no link of its kind is in the data any more
	SameSide  Fate = "on one side" // of a two-mode network, so it cannot be a link
	OneNode   Fate = "one node"    // its two names have been merged
)

// Lead is a mark, placed in a network.
type Lead struct {
	Mark
	Pair engine.Pair // with the source as A; it means nothing unless the lead is placed
	Fate Fate
	// Overruled says that merging names has put another mark on this pair, which counts instead.
	Overruled bool
}

// Placed reports whether the lead is a pair that the network could link.
func (l Lead) Placed() bool { return (l.Fate == "" || l.Fate == NowLinked) && !l.Status.OfIdentity() }

// Standing is the mark with its fate, if it has one: "dismissed (now a link)".
func (l Lead) Standing() string {
	if l.Fate == "" {
		return string(l.Status)
	}
	return string(l.Status) + " (" + string(l.Fate) + ")"
}

// Applied is a network as a case sees it.
type Applied struct {
	Network *engine.Network // has the confirmed pairs as links, and knows the dismissed ones
	Leads   []Lead          // every mark, in the case's order
	Notes   []string
}

// Marked puts marks onto data. Under direction, a mark that was made without confirms
// source → target and dismisses both directions.
func Marked(data *engine.Network, marks []Mark, directed bool) (applied Applied, err error) {
	var confirmed []Edit
	var dismissed, proved []engine.Pair
	var dismissedKinds []engine.Triple
	for _, mark := range marks {
		lead := Lead{Mark: mark}
		lead.Pair, lead.Fate = mark.In(data)
		if mark.Status.OfIdentity() && (lead.Fate == SameSide || (lead.Fate == OneNode && mark.Status == SameNode)) {
			lead.Fate = "" // nothing is amiss
		}
		if lead.Placed() && !mark.WasLink && mark.LinkedIn(data, lead.Pair) {
			lead.Fate = NowLinked
		}
		applied.Leads = append(applied.Leads, lead)
	}
	overrule(applied.Leads)
	for _, lead := range applied.Leads {
		switch {
		case !lead.Placed() || lead.Overruled:
		case lead.Status == Confirmed:
			confirmed = append(confirmed, Edit{lead.Ends, true})
			if !lead.WasLink && lead.Kind == "" {
				proved = append(proved, lead.Pair)
			}
		case lead.Status == Dismissed && lead.Kind != "":
			for _, pair := range lead.directions(lead.Pair) {
				dismissedKinds = append(dismissedKinds, lead.TripleIn(data, pair))
			}
		case lead.Status == Dismissed:
			dismissed = append(dismissed, lead.directions(lead.Pair)...)
		}
	}
	applied.Notes = leadNotes(applied.Leads)
	applied.Network, err = Edited(data, confirmed, directed)
	if err == nil && len(proved) > 0 {
		applied.Network, err = applied.Network.WithConfirmed(proved)
	}
	if err == nil && len(dismissed) > 0 {
		applied.Network, err = applied.Network.WithDismissed(dismissed)
	}
	if err == nil && len(dismissedKinds) > 0 {
		applied.Network, err = applied.Network.WithDismissedKinds(dismissedKinds)
	}
	return applied, err
}

// overrule finds the leads that share their link with one whose status comes earlier in [Statuses].
func overrule(leads []Lead) {
	onPair := map[engine.Pair][]Lead{}
	for _, lead := range leads {
		if pair := engine.NewPair(lead.Pair.A, lead.Pair.B); lead.Placed() {
			onPair[pair] = append(onPair[pair], lead)
		}
	}
	for i, lead := range leads {
		outweighs := func(other Lead) bool {
			sameLink := other.Kind == lead.Kind && (other.Pair == lead.Pair || !other.Directed || !lead.Directed)
			return sameLink && other.Status.compare(lead.Status) < 0
		}
		rivals := onPair[engine.NewPair(lead.Pair.A, lead.Pair.B)]
		leads[i].Overruled = lead.Placed() && slices.ContainsFunc(rivals, outweighs)
	}
}

// EndsOf names a pair, whose source is A, with its kind if it has one.
func EndsOf(network *engine.Network, t engine.Triple, directed bool) Ends {
	return Ends{
		Source: network.NodeName(t.A), Target: network.NodeName(t.B), Directed: directed,
		Kind: network.KindName(t.Kind),
	}
}

// TripleIn gives the ends' kind in a network, which has them as pair. It is NoKind if they have none there.
func (e Ends) TripleIn(network *engine.Network, pair engine.Pair) engine.Triple {
	kind := engine.NoKind
	if e.Kind != "" {
		kind, _ = network.Kind(e.Kind)
	}
	return pair.OfKind(kind)
}

// In finds the ends in a network, with the source as A. The fate is never NowLinked.
func (e Ends) In(network *engine.Network) (engine.Pair, Fate) {
	a, hasA := network.FindNode(e.Source)
	b, hasB := network.FindNode(e.Target)
	pair := engine.Pair{A: a, B: b}
	switch {
	case !hasA || !hasB:
		return engine.Pair{}, NodeGone
	case a == b:
		return engine.Pair{}, OneNode
	case network.TwoMode() && network.OnSecondSide(a) == network.OnSecondSide(b):
		return pair, SameSide
	case e.Kind != "" && e.TripleIn(network, pair).Kind == engine.NoKind:
		return pair, KindGone
	}
	return pair, ""
}

// LinkedIn reports whether a network links the ends, which it has as pair.
func (e Ends) LinkedIn(network *engine.Network, pair engine.Pair) bool {
	t := e.TripleIn(network, pair)
	return (e.Kind == "" || t.Kind != engine.NoKind) && network.LinkedAs(t, e.Directed)
}

// PairName spells the ends as a pair is shown, safe for a terminal.
func (e Ends) PairName() string {
	return text.Clean(e.Source+text.Joint(e.Directed)+e.Target) + text.OfKind(e.Kind)
}

// ShortPairNames names pairs that are shown together, so that they fit a width and can still be told apart.
func ShortPairNames(width int, pairs ...Ends) []string {
	var nodes []string
	for _, e := range pairs {
		nodes = append(nodes, text.Clean(e.Source), text.Clean(e.Target))
	}
	names, short := make([]string, len(pairs)), text.NewShortener(nodes)
	for i, e := range pairs {
		kind := text.Cut(text.OfKind(e.Kind), width/3)
		source, target := text.Clean(e.Source), text.Clean(e.Target)
		names[i] = short.Pair(source, text.Joint(e.Directed), target, width-text.Width(kind)) + kind
	}
	return names
}

func leadNotes(leads []Lead) (notes []string) {
	say := func(format string, concerns func(Lead) bool) {
		const mostNamed = 5
		concerned := slices.DeleteFunc(slices.Clone(leads), func(l Lead) bool { return !concerns(l) })
		var names []string
		for _, lead := range concerned[:min(len(concerned), mostNamed)] {
			names = append(names, lead.PairName()+" ("+string(lead.Status)+")")
		}
		if len(concerned) > mostNamed {
			names = append(names, "and "+text.Count(int64(len(concerned)-mostNamed))+" more")
		}
		if len(names) > 0 {
			count := english.Plural(len(concerned), "marked pair", "")
			notes = append(notes, fmt.Sprintf(format, count, strings.Join(names, ", ")))
		}
	}
	say("The data now links %s: %s.", func(l Lead) bool { return l.Fate == NowLinked && l.Status != Confirmed })
	say("Kept %s with a node that is no longer in the data: %s.", func(l Lead) bool { return l.Fate == NodeGone })
	say("Kept %s of a kind that is no longer in the data: %s.", func(l Lead) bool { return l.Fate == KindGone })
	say("Kept %s whose ends are now on one side: %s.", func(l Lead) bool { return l.Fate == SameSide })
	say("Kept %s whose two names are now one node: %s.", func(l Lead) bool { return l.Fate == OneNode })
	say("A confirmed mark under another name overrules %s: %s.", func(l Lead) bool {
		return l.Overruled && l.Status == Dismissed
	})
	return notes
}

// Exported gives the marks that can be drawn or written with the network: one for a pair, with the
// notes of all its names.
func (a Applied) Exported() (marks []datasets.Mark) {
	type link struct {
		engine.Pair
		kind string
	}
	places := map[link]int{}
	for _, lead := range a.Leads {
		if !lead.Placed() {
			continue
		}
		key := link{lead.Pair, lead.Kind}
		if !lead.Directed {
			key.Pair = engine.NewPair(key.A, key.B)
		}
		i, seen := places[key]
		if !seen {
			i, places[key] = len(marks), len(marks)
			marks = append(marks, datasets.Mark{Pair: lead.Pair, Kind: lead.Kind})
		}
		if marks[i].Note = joinNotes(marks[i].Note, lead.Note); !seen || !lead.Overruled {
			marks[i].Mark = string(lead.Status)
		}
	}
	return marks
}

// ChangedNote is said when [Case.Refresh] reports a change.
const ChangedNote = "The data has changed since the case was saved; every mark is kept."
