// Package export lays out a network and its conjectural links as rows of typed fields, so that
// a format's writer has only to spell them.
package export

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/safetext"
	"clx/engine"
)

// Kind is the type of a field, by its name in GraphML.
type Kind string

// The kinds of field.
const (
	Text    Kind = "string"
	Integer Kind = "int"
	Real    Kind = "double"
	Boolean Kind = "boolean"
)

// Field is a column of values. Its name is a plain identifier.
type Field struct {
	Name string
	Kind Kind
}

// Values holds one value per field, empty where there is none.
type Values []string

// With yields the values that are present, with their fields.
func (v Values) With(fields []Field) iter.Seq2[Field, string] {
	return func(yield func(Field, string) bool) {
		for i, value := range v {
			if value != "" && !yield(fields[i], value) {
				return
			}
		}
	}
}

// Proposal is one method's conjecture.
type Proposal struct {
	Pair        engine.Pair
	Method      string
	Rank        int
	Score       float64
	Shortlisted bool
}

// Link is a real or conjectural link. In a two-mode network, A is on the first side.
// Its Values are valid until the next link.
type Link struct {
	A, B        int
	Weight      string
	Conjectural bool
	Values      Values // for LinkFields
	Marks       Values // the same without the weight
}

// Document is a network with its conjectural links.
type Document struct {
	Net *engine.Network
	// LinkFields are the weight, if the network has any, and the marks of conjectural links.
	LinkFields []Field

	methods    []string
	shortlists bool         // the last mark says whether a rank is among a shortlist
	proposed   [][]Proposal // by pair, in order of first mention
}

// New checks the proposals and merges those for the same pair.
func New(net *engine.Network, proposals []Proposal) (*Document, error) {
	d := &Document{Net: net}
	position := map[engine.Pair]int{}
	for _, p := range proposals {
		p.Pair = engine.NewPair(p.Pair.A, p.Pair.B)
		if err := check(net, p); err != nil {
			return nil, err
		}
		if p.Method = identifier(p.Method); !slices.Contains(d.methods, p.Method) {
			d.methods = append(d.methods, p.Method)
		}
		at, seen := position[p.Pair]
		if !seen {
			at, position[p.Pair] = len(d.proposed), len(d.proposed)
			d.proposed = append(d.proposed, nil)
		}
		if !slices.ContainsFunc(d.proposed[at], func(q Proposal) bool { return q.Method == p.Method }) {
			d.proposed[at] = append(d.proposed[at], p)
		}
	}
	if net.HasWeights() {
		d.LinkFields = []Field{{"weight", Real}}
	}
	if len(proposals) > 0 {
		d.LinkFields = append(d.LinkFields, Field{draft.Conjectural, Boolean}, Field{"method", Text}, Field{"rank", Integer}, Field{"score", Real})
	}
	if len(d.methods) > 1 {
		for _, method := range d.methods {
			d.LinkFields = append(d.LinkFields, Field{"rank_" + method, Integer}, Field{"score_" + method, Real})
		}
	}
	if d.shortlists = slices.ContainsFunc(proposals, isShortlisted); d.shortlists {
		d.LinkFields = append(d.LinkFields, Field{"shortlisted", Boolean})
	}
	return d, nil
}

func isShortlisted(p Proposal) bool { return p.Shortlisted }

// Marks are the LinkFields without the weight.
func (d *Document) Marks() []Field {
	if d.Net.HasWeights() {
		return d.LinkFields[1:]
	}
	return d.LinkFields
}

func check(net *engine.Network, p Proposal) error {
	a, b := p.Pair.A, p.Pair.B
	if a < 0 || b >= net.NumNodes() || a == b {
		return fmt.Errorf("a conjectural link needs two different nodes of the network's %d, not %d and %d", net.NumNodes(), a, b)
	}
	var fault string
	switch {
	case net.Linked(p.Pair):
		fault = "they are linked already"
	case net.TwoMode() && net.OnSecondSide(a) == net.OnSecondSide(b):
		fault = "they are on one side of a two-mode network"
	case math.IsNaN(p.Score) || math.IsInf(p.Score, 0):
		fault = "their score is not finite"
	default:
		return nil
	}
	return fmt.Errorf("%q and %q cannot be written as a conjectural link, as %s", net.NodeName(a), net.NodeName(b), fault)
}

// identifier makes a method's id fit to be part of an attribute's name in any format.
func identifier(method string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z' {
			return r
		}
		return '_'
	}, method)
}

func spellReal(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e9 {
		return strconv.Itoa(int(x))
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// links yields the real links and then the conjectural ones, which have weight 1.
func (d *Document) links(yield func(Link) bool) {
	values := make(Values, len(d.LinkFields))
	marks := values[len(values)-len(d.Marks()):]
	link := func(p engine.Pair, weight float64, conjectural bool) Link {
		l := Link{p.A, p.B, spellReal(weight), conjectural, values, marks}
		if d.Net.OnSecondSide(p.A) {
			l.A, l.B = p.B, p.A
		}
		if d.Net.HasWeights() {
			values[0] = l.Weight
		}
		return l
	}
	if len(marks) > 0 {
		marks[0] = "false"
	}
	for pair, weight := range d.Net.Links() {
		if !yield(link(pair, weight, false)) {
			return
		}
	}
	for _, proposals := range d.proposed {
		d.mark(marks, proposals)
		if !yield(link(proposals[0].Pair, 1, true)) {
			return
		}
	}
}

// mark lists the methods best rank first; rank and score are those of the first.
func (d *Document) mark(marks Values, proposals []Proposal) {
	clear(marks)
	slices.SortStableFunc(proposals, func(a, b Proposal) int { return cmp.Compare(a.Rank, b.Rank) })
	var methods []string
	for _, p := range proposals {
		methods = append(methods, p.Method)
		if len(d.methods) > 1 {
			copy(marks[4+2*slices.Index(d.methods, p.Method):], Values{strconv.Itoa(p.Rank), spellReal(p.Score)})
		}
	}
	copy(marks, Values{"true", strings.Join(methods, " "), strconv.Itoa(proposals[0].Rank), spellReal(proposals[0].Score)})
	if d.shortlists {
		marks[len(marks)-1] = strconv.FormatBool(slices.ContainsFunc(proposals, isShortlisted))
	}
}

// Nodes are the nodes as one format shows them.
type Nodes struct {
	// Labels are distinct, visible and not blank.
	Labels []string
	// Exact holds, encoded, the names that differ from their labels.
	Exact map[int]string
	// Fields are the side, for a two-mode network, and the exact name, if any node needs one.
	Fields []Field

	net *engine.Network
}

// Nodes labels the nodes. adapt, unless nil, changes what the format cannot hold in a label.
func (d *Document) Nodes(adapt func(string) string) Nodes {
	n := Nodes{Labels: make([]string, d.Net.NumNodes()), Exact: map[int]string{}, net: d.Net}
	taken := map[string]bool{}
	var unfit []int
	for node := range n.Labels {
		name := d.Net.NodeName(node)
		label := cmp.Or(strings.TrimSpace(safetext.Visible(name)), "(blank)")
		if adapt != nil {
			label = adapt(label)
		}
		if n.Labels[node] = label; label != name {
			unfit = append(unfit, node)
			n.Exact[node] = safetext.Encode(name)
		}
	}
	if unfit != nil {
		for node, label := range n.Labels {
			if n.Exact[node] == "" {
				taken[label] = true
			}
		}
	}
	for _, node := range unfit {
		for taken[n.Labels[node]] {
			n.Labels[node] += fmt.Sprintf(" (%d)", node+1)
		}
		taken[n.Labels[node]] = true
	}
	if d.Net.TwoMode() {
		n.Fields = append(n.Fields, Field{draft.SideName, Integer})
	}
	if unfit != nil {
		n.Fields = append(n.Fields, Field{draft.ExactName, Text})
	}
	return n
}

// Values gives a node's values for Fields.
func (n Nodes) Values(node int) Values {
	var values Values
	if n.net.OnSecondSide(node) {
		values = Values{"1"}
	} else if n.net.TwoMode() {
		values = Values{"0"}
	}
	if exact := n.Exact[node]; exact != "" {
		values = append(values, exact)
	}
	return values
}
