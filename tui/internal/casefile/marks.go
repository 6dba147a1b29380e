package casefile

import (
	"slices"
	"time"

	"clx/engine"
)

// Ends are the two nodes of a pair.
type Ends struct {
	Source string `json:"source"`
	Target string `json:"target"`
	// Directed ends stand for source → target only, and others for the pair in either order.
	Directed bool `json:"directed,omitempty"`
	// Kind is that of the link that is meant, if the question was about one kind.
	Kind string `json:"kind,omitempty"`
}

// Overlaps reports whether two sets of ends speak of the same link.
func (e Ends) Overlaps(other Ends) bool {
	switch {
	case e.Kind != other.Kind:
		return false
	case e.Source == other.Source && e.Target == other.Target:
		return true
	}
	return e.Source == other.Target && e.Target == other.Source && (!e.Directed || !other.Directed)
}

// names are the two names, in an order that does not depend on the pair's.
func (e Ends) names() [2]string { return [2]string{min(e.Source, e.Target), max(e.Source, e.Target)} }

// Status is what the user found out about a pair.
type Status string

// The marks that say whether a pair is linked.
const (
	Confirmed Status = "confirmed" // real, so it counts as a link
	Dismissed Status = "dismissed" // not real, so it leaves the rankings
	Open      Status = "open"      // still to be checked, so it stays ranked
)

// The marks that say whether two names are one node. A pair may have one of these beside one of the others.
const (
	SameNode Status = "same"     // the target is part of the source
	Distinct Status = "distinct" // so the pair is no longer proposed as aliases
)

// Statuses lists the marks.
var Statuses = []Status{Confirmed, Dismissed, Open, SameNode, Distinct}

// compare puts first the mark that counts, where merging names has put two on one pair.
func (s Status) compare(other Status) int {
	return slices.Index(Statuses, s) - slices.Index(Statuses, other)
}

// OfIdentity reports whether a mark is about two names being one node, and not about a link.
func (s Status) OfIdentity() bool { return s == SameNode || s == Distinct }

// Mark is the user's word on one pair.
type Mark struct {
	Ends
	Status Status `json:"mark"`
	Note   string `json:"note,omitempty"`
	// Date is the day on which it got its status, as in 2026-03-31. Version 1 kept none.
	Date string `json:"date,omitempty"`
	// ProposedBy lists the methods that had the pair among their first [ProposalDepth] when it was marked.
	ProposedBy []string `json:"proposed_by,omitempty"`
	// WasLink records that the data had this link already when the pair was marked.
	WasLink bool `json:"was_link,omitempty"`
}

// ProposalDepth is how far down its list a method counts as proposing a pair.
const ProposalDepth = 20

// As gives the mark with a status, and with today's date if that is news.
func (m Mark) As(status Status) Mark {
	if status != m.Status {
		m.Status, m.Date = status, Today()
	}
	if status.OfIdentity() {
		m.Directed, m.Kind, m.ProposedBy, m.WasLink = false, "", nil, false
	}
	return m
}

// Today is the date of a mark that is made now.
func Today() string { return time.Now().Format(time.DateOnly) }

// rivals reports whether two marks answer the same question, so that a case holds only one of them.
func (m Mark) rivals(other Mark) bool {
	return m.Status.OfIdentity() == other.Status.OfIdentity() && m.Overlaps(other.Ends)
}

// Rival finds the mark that another would replace.
func Rival(marks []Mark, mark Mark) (Mark, bool) {
	if i := slices.IndexFunc(marks, mark.rivals); i >= 0 {
		return marks[i], true
	}
	return Mark{}, false
}

// AliasOn finds the answer to whether two names are one node.
func AliasOn(marks []Mark, ends Ends) (Mark, bool) {
	return Rival(marks, Mark{Ends: Ends{Source: ends.Source, Target: ends.Target}, Status: SameNode})
}

// MarkIn finds the mark on a link of a network, even if it was saved under other names of the two
// nodes. Of several, it gives the one that decides: a confirmed one, or else a dismissed one.
func MarkIn(network *engine.Network, marks []Mark, ends Ends) (Mark, bool) {
	return NewBook(network, marks).Find(Mark{Ends: ends})
}

// SpeltAs gives the ends under the names that a network has for them. A name that it lacks stays.
// Marks are saved under the names that they were made with, so that undoing a merge undoes it for them too.
func (e Ends) SpeltAs(network *engine.Network) Ends {
	for _, name := range []*string{&e.Source, &e.Target} {
		if node, found := network.FindNode(*name); found {
			*name = network.NodeName(node)
		}
	}
	return e
}

// Merges lists the pairs of names that are marked as one node; the second becomes part of the first.
func Merges(marks []Mark) (merges [][2]string) {
	for _, mark := range marks {
		if mark.Status == SameNode {
			merges = append(merges, [2]string{mark.Source, mark.Target})
		}
	}
	return merges
}

// AddMarks adds those of some marks whose pairs have none. It never changes the list in place, so copies
// of a case stay as they were.
func (c *Case) AddMarks(marks []Mark) {
	own := map[[2]string][]Mark{}
	for _, mark := range c.Marks {
		own[mark.names()] = append(own[mark.names()], mark)
	}
	c.Marks = slices.Clip(c.Marks)
	for _, mark := range marks {
		if _, marked := Rival(own[mark.names()], mark); !marked {
			c.Marks = append(c.Marks, mark)
		}
	}
}

func with(marks []Mark, mark Mark) []Mark {
	place := slices.IndexFunc(marks, mark.rivals)
	if place < 0 {
		place = len(marks)
	}
	return slices.Insert(without(marks, mark), place, mark)
}

func without(marks []Mark, mark Mark) []Mark {
	return slices.DeleteFunc(slices.Clone(marks), mark.rivals)
}

// Record is how one method's proposals have turned out.
type Record struct {
	Method        string
	Checked, Real int
}

// Records counts, for each method that proposed any, the checked pairs and the real ones among them.
func (c *Case) Records() (records []Record) {
	for _, mark := range c.Marks {
		if mark.Status != Confirmed && mark.Status != Dismissed {
			continue
		}
		for _, method := range mark.ProposedBy {
			i := slices.IndexFunc(records, func(r Record) bool { return r.Method == method })
			if i < 0 {
				i, records = len(records), append(records, Record{Method: method})
			}
			records[i].Checked++
			if mark.Status == Confirmed {
				records[i].Real++
			}
		}
	}
	return records
}
