package export

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"clx/datasets/internal/draft"
	"clx/datasets/internal/safetext"
	"clx/engine/nametext"
)

func (d *Document) layOutNodes() {
	net := d.Net
	var changed []int
	d.Labels, changed = d.distinctLabels(net.NodeName)
	d.IDs, d.Exact = d.Labels, map[int]string{}
	for _, node := range changed {
		d.Exact[node] = safetext.Encode(net.NodeName(node))
	}
	for node := range d.Labels {
		d.OwnIDs = d.OwnIDs || net.NodeID(node) != net.NodeName(node)
	}
	if d.OwnIDs {
		d.IDs, changed = d.distinctLabels(net.NodeID)
		if changed != nil {
			d.respelt = append(d.respelt, "id")
		}
	}
	var own, added Fields
	for _, a := range net.NodeAttributes() {
		own = append(own, ownField(a.Name, net.NumNodes(), a.Value))
	}
	if d.TwoMode {
		added = append(added, &Field{Name: draft.SideName, Kind: Integer, value: func(node int) string {
			if net.OnSecondSide(node) {
				return "1"
			}
			return "0"
		}})
	}
	if len(d.Exact) > 0 {
		added = append(added, &Field{Name: draft.ExactName, Kind: Text, value: func(node int) string {
			return d.Exact[node]
		}})
	}
	own = d.held(own, d.dialect.HoldsOnNodes, "node")
	d.fit(own, added, append([]string{"label", draft.ExactName, draft.OwnID}, d.dialect.NodeKeys...))
	d.NodeFields = append(own, added...).numbered()
}

// distinctLabels shows the nodes' names or ids as the format can, and lists the nodes for which that is a change.
func (d *Document) distinctLabels(text func(node int) string) (labels []string, changed []int) {
	labels = make([]string, d.Net.NumNodes())
	for node := range labels {
		labels[node] = cmp.Or(strings.TrimSpace(nametext.Storable(text(node))), "(blank)")
		if d.dialect.Label != nil {
			labels[node] = d.dialect.Label(labels[node])
		}
		if labels[node] != text(node) {
			changed = append(changed, node)
		}
	}
	if changed == nil {
		return labels, nil
	}
	taken := map[string]bool{}
	for node, label := range labels {
		taken[label] = taken[label] || label == text(node)
	}
	for _, node := range changed {
		for taken[labels[node]] {
			labels[node] += fmt.Sprintf(" (%d)", node+1)
		}
		taken[labels[node]] = true
	}
	return labels, changed
}

// Node gives a node's values for NodeFields.
func (d *Document) Node(node int) Row {
	row := newRow(d.NodeFields)
	row.fill(node)
	return row
}

// NeedsLabels reports whether a format that names a node by its id must write the labels too.
func (d *Document) NeedsLabels() bool { return d.OwnIDs || d.NodeFields.HasLike("label", "name") }

// Texts yields every name and every text value.
func (d *Document) Texts() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, label := range d.Labels {
			if !yield(label) {
				return
			}
		}
		for _, fields := range []Fields{d.NodeFields, d.LinkFields} {
			for _, f := range fields {
				if f.Kind == Text && !f.All(yield) {
					return
				}
			}
		}
	}
}
