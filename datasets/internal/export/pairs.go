package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/engine"
)

// Proposal is one method's conjecture.
type Proposal struct {
	Pair        engine.Pair
	Method      string
	Rank        int
	Score       float64
	Shortlisted bool
	Kind        string
}

// Mark is what the user has said about a pair.
type Mark struct {
	Pair       engine.Pair
	Mark, Note string
	Kind       string
}

// A subject is what a proposal or a mark is about: a pair, and perhaps one kind of link.
type subject struct {
	engine.Pair
	kind string
}

// pairs holds what the methods and the user say about pairs, and the fields that show it.
type pairs struct {
	ordered  bool
	unlinked []subject // in order of first mention
	proposed map[subject][]Proposal
	marked   map[subject]Mark
	methods  []string

	fields                                                    Fields
	conjectural, method, rank, score, shortlisted, mark, note *Field
	eitherWay                                                 *Field
	rankBy, scoreBy                                           map[string]*Field
}

func (p *pairs) key(pair engine.Pair, kind string) subject {
	if !p.ordered {
		pair = engine.NewPair(pair.A, pair.B)
	}
	return subject{pair, kind}
}

// newPairs checks the proposals and the marks, and merges those for the same pair.
func (d *Document) newPairs(content Content) (*pairs, error) {
	p := &pairs{ordered: content.Ordered, proposed: map[subject][]Proposal{}, marked: map[subject]Mark{}}
	for _, proposal := range content.Proposals {
		pair := p.key(proposal.Pair, proposal.Kind)
		if err := d.checkProposal(pair, proposal.Score, p.ordered); err != nil {
			return nil, err
		}
		proposal.Method = Identifier(proposal.Method)
		if !slices.Contains(p.methods, proposal.Method) {
			p.methods = append(p.methods, proposal.Method)
		}
		if p.proposed[pair] == nil {
			p.unlinked = append(p.unlinked, pair)
		}
		if !slices.ContainsFunc(p.proposed[pair], func(q Proposal) bool { return q.Method == proposal.Method }) {
			p.proposed[pair] = append(p.proposed[pair], proposal)
		}
	}
	for _, mark := range content.Marks {
		pair := p.key(mark.Pair, mark.Kind)
		if err := d.checkPair(pair.Pair); err != nil {
			return nil, err
		}
		if _, repeated := p.marked[pair]; !repeated && p.proposed[pair] == nil && !d.linked(pair, p.ordered) {
			p.unlinked = append(p.unlinked, pair)
		}
		p.marked[pair] = Mark{pair.Pair, Identifier(mark.Mark), d.fitText(strings.TrimSpace(mark.Note)), mark.Kind}
	}
	// A conjecture of one kind may lie beside links, or conjectures, of others.
	taken := map[engine.Pair]bool{}
	for _, s := range p.unlinked {
		d.Parallel = d.Parallel || taken[s.Pair] || (s.kind != "" && d.linked(subject{Pair: s.Pair}, p.ordered))
		taken[s.Pair] = true
	}
	unordered := d.Directed && !p.ordered && p.unlinked != nil
	if unordered {
		d.Notef("The network is written as directed, but the conjectural links have no direction; " +
			"they are marked either_way.")
	}
	p.addFields(slices.ContainsFunc(content.Proposals, isShortlisted), unordered)
	return p, nil
}

func isShortlisted(p Proposal) bool { return p.Shortlisted }

func (d *Document) linked(s subject, ordered bool) bool {
	if !ordered && (s.kind == "" || d.records == nil) {
		return s.kind == "" && d.Net.Linked(s.Pair)
	}
	has := func(pair engine.Pair) bool {
		at, _ := slices.BinarySearchFunc(d.records, pair, func(r engine.Record, pair engine.Pair) int {
			return comparePairs(d.pairOf(r), pair)
		})
		for ; at < len(d.records) && d.pairOf(d.records[at]) == pair; at++ {
			if s.kind == "" || s.kind == d.Net.KindName(d.records[at].Kind) {
				return true
			}
		}
		return false
	}
	return has(s.Pair) || (!ordered && has(engine.Pair{A: s.B, B: s.A}))
}

func (d *Document) checkPair(pair engine.Pair) error {
	a, b, nodes := pair.A, pair.B, d.Net.NumNodes()
	if min(a, b) < 0 || max(a, b) >= nodes || a == b {
		return fmt.Errorf("a conjectural link needs two different nodes of the network's %d, not %d and %d", nodes, a,
			b)
	}
	if d.Net.TwoMode() && d.Net.OnSecondSide(a) == d.Net.OnSecondSide(b) {
		return d.refuse(pair, "they are on one side of a two-mode network")
	}
	return nil
}

func (d *Document) checkProposal(s subject, score float64, ordered bool) error {
	pair := s.Pair
	switch err := d.checkPair(pair); {
	case err != nil:
		return err
	case d.linked(s, ordered):
		return d.refuse(pair, "they are linked already")
	case math.IsNaN(score) || math.IsInf(score, 0):
		return d.refuse(pair, "their score is not finite")
	}
	return nil
}

func (d *Document) refuse(pair engine.Pair, reason string) error {
	return fmt.Errorf("%q and %q cannot be written as a conjectural link, as %s",
		d.Net.NodeName(pair.A), d.Net.NodeName(pair.B), reason)
}

func (p *pairs) addFields(shortlists, unordered bool) {
	add := func(needed bool, name string, kind Kind) *Field {
		if !needed {
			return nil
		}
		p.fields = append(p.fields, &Field{Name: name, Kind: kind})
		return p.fields[len(p.fields)-1]
	}
	proposes, marks := len(p.proposed) > 0, len(p.marked) > 0
	p.conjectural = add(proposes || marks, draft.Conjectural, Boolean)
	p.method, p.rank, p.score = add(proposes, "method", Text), add(proposes, "rank", Integer), add(proposes, "score",
		Real)
	p.rankBy, p.scoreBy = map[string]*Field{}, map[string]*Field{}
	for _, method := range p.methods {
		p.rankBy[method] = add(len(p.methods) > 1, "rank_"+method, Integer)
		p.scoreBy[method] = add(len(p.methods) > 1, "score_"+method, Real)
	}
	p.shortlisted, p.eitherWay = add(shortlists, "shortlisted", Boolean), add(unordered, "either_way", Boolean)
	p.mark, p.note = add(marks, draft.MarkName, Text), add(marks, "note", Text)
}

// describe lists a pair's methods best rank first; rank and score are those of the first.
func (p *pairs) describe(row Row, ends engine.Pair, kind string, conjectural bool) {
	if p.fields == nil {
		return
	}
	pair := p.key(ends, kind)
	if _, marked := p.marked[pair]; !marked && !conjectural {
		pair.kind = "" // a mark without a kind is on all the pair's links
	}
	row.set(p.conjectural, strconv.FormatBool(conjectural))
	row.set(p.mark, p.marked[pair].Mark)
	row.set(p.note, p.marked[pair].Note)
	if !conjectural {
		return
	}
	row.set(p.eitherWay, "true")
	proposals := p.proposed[pair]
	if proposals == nil {
		return
	}
	slices.SortStableFunc(proposals, func(a, b Proposal) int { return cmp.Compare(a.Rank, b.Rank) })
	var methods []string
	for _, proposal := range proposals {
		methods = append(methods, proposal.Method)
		row.set(p.rankBy[proposal.Method], strconv.Itoa(proposal.Rank))
		row.set(p.scoreBy[proposal.Method], spellReal(proposal.Score))
	}
	row.set(p.method, strings.Join(methods, " "))
	row.set(p.rank, strconv.Itoa(proposals[0].Rank))
	row.set(p.score, spellReal(proposals[0].Score))
	row.set(p.shortlisted, strconv.FormatBool(slices.ContainsFunc(proposals, isShortlisted)))
}
