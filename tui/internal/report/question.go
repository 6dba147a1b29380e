package report

import (
	"slices"
	"strings"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

// Subject says which pairs some rankings are of, and what to show beside them.
type Subject struct {
	Network  *engine.Network
	Scope    engine.Scope
	From, To string // the sets, in words; empty for every node
	Given    bool   // the pairs were listed by the user, so some may be links
	// Linked tells which of those are. Without it the network is asked, which is slow for links of a kind.
	Linked func(engine.Triple) bool
	// Kinds are those of link that are asked for, in words; empty if kinds do not count.
	Kinds string
	// Show are the attributes to give for both ends of each pair.
	Show []engine.Attribute
	// Carried, if set, holds the other columns of the given pairs.
	Carried *Carried
	// Title, if set, is the Heading, for lists whose Network is not the one that was ranked.
	Title string
}

// Heading names the network, and says what is listed.
func (q Subject) Heading(directed, byNode bool) string {
	if q.Title != "" {
		return q.Title
	}
	return SummaryOf(q.Network, directed) + " · " + q.subject(byNode)
}

// subject says in a few words what is listed.
func (q Subject) subject(byNode bool) string {
	what := "conjectural links"
	switch {
	case q.Given:
		what = "the given pairs"
	case q.Scope.Doubtful:
		what = "the least expected links"
	case q.Scope.Linked:
		what = "existing links"
	}
	what += text.OfKind(q.Kinds)
	if q.Scope.OneNode {
		what += " of " + text.Node(q.Network, q.Scope.Node)
	}
	if byNode {
		what += " of each node"
	}
	if q.From != "" {
		what += " from " + text.Clean(q.From)
	}
	if q.To != "" {
		what += " to " + text.Clean(q.To)
	}
	return what
}

// shownFields names the fields that attributes add.
func shownFields(show []engine.Attribute) (fields []string) {
	for _, a := range show {
		fields = append(fields, "source_"+a.Name, "target_"+a.Name)
	}
	return fields
}

// appendShown adds a pair's values of those fields.
func appendShown(values []string, show []engine.Attribute, pair engine.Pair) []string {
	for _, a := range show {
		values = append(values, a.Value(pair.A), a.Value(pair.B))
	}
	return values
}

// labelled is a node's name with its values of some attributes, ready to show: "Ann (sales, 34)".
func labelled(net *engine.Network, show []engine.Attribute, node int) string {
	const widestValue = 24
	if len(show) == 0 {
		return text.Node(net, node)
	}
	values := mapped(show, func(a engine.Attribute) string {
		if a.Value(node) == "" {
			return "–"
		}
		return text.Cut(text.Clean(a.Value(node)), widestValue)
	})
	return text.Node(net, node) + " (" + strings.Join(values, ", ") + ")"
}

// isLink reports whether a row is a link already: from A to B if that counts, and of its kind if it has one.
func (q Subject) isLink(row engine.Row, directed bool) bool {
	if q.Linked != nil {
		return q.Linked(row.Triple())
	}
	return q.Network.LinkedAs(row.Triple(), directed)
}

// kindOf is a row's kind, ready to show, or empty.
func (q Subject) kindOf(row engine.Row) string { return text.Clean(q.Network.KindName(row.Kind())) }

// DirectionNote says that a network's direction is being ignored, or that it has none to use. It is empty
// when there is nothing to say. The columns are those of the table that it was read from, if any.
// The option is named as given.
func DirectionNote(net *engine.Network, columns []datasets.Column, directed bool, option string) string {
	if net.NumLinks() == 0 || net.CheckDirection() != nil {
		return ""
	}
	mutual := net.NumDirectedLinks() - net.NumLinks()
	switch {
	case mutual == net.NumLinks() && directed:
		return "Every link here runs both ways, so " + option + " only lists each pair twice, " +
			"and a hidden link is given away by its reverse."
	case mutual == net.NumLinks() || directed:
		return ""
	case net.DeclaresDirection():
		return "The links have a direction, which is ignored; add " + option + " to use it."
	case mutual > 0 || (!net.TwoMode() && slices.ContainsFunc(columns, impliesDirection)):
		return "The links seem to have a direction, which is ignored; add " + option + " to use it."
	}
	return ""
}

// impliesDirection recognises a column of sources that is named for what they do. A mere "source" is
// no sign, as undirected tables have one too.
func impliesDirection(column datasets.Column) bool {
	name := strings.ToLower(column.Name)
	senders := strings.Fields("from send caller calling payer debit orig citing follower rater predator prey " +
		"consumer resource regulator exporter lender parent")
	return column.Role == "source" && slices.ContainsFunc(senders, func(word string) bool {
		return strings.Contains(name, word)
	})
}
