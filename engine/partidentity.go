package engine

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"clx/engine/internal/graph"
)

// fingerprint is a checksum of everything about some networks and scores that a result can depend on.
// The networks' own names do not count, nor does the order of the files' lines. A network may be nil.
func fingerprint(networks []*Network, scores []GivenScores) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash) // writing to a hash cannot fail
	for role, n := range networks {
		if n != nil {
			_, _ = fmt.Fprintln(w, role)
			n.describeTo(w)
		}
	}
	for _, given := range scores {
		var sum uint64
		for i, p := range given.Pairs {
			sum += shortSum(fmt.Append(nil, p.A, p.B, given.Scores[i]))
		}
		_, _ = fmt.Fprintln(w, sum)
	}
	_ = w.Flush()
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func (n *Network) describeTo(w *bufio.Writer) {
	_, _ = fmt.Fprintln(w, n.NumNodes(), n.NumLinks())
	for node, name := range n.nodes {
		_, _ = fmt.Fprintf(w, "%q %t\n", name, n.OnSecondSide(node))
	}
	for link, weight := range n.Links() {
		_, _ = fmt.Fprintln(w, link.A, link.B, weight)
	}
	for _, attribute := range n.NodeAttributes() {
		_, _ = fmt.Fprintf(w, "%q\n", attribute.Name)
		for node := range n.nodes {
			_, _ = fmt.Fprintf(w, "%q\n", attribute.Value(node))
		}
	}
	var records uint64
	var line []byte
	for r := range n.Records() {
		line = fmt.Append(line[:0], r.From, r.To, r.Weight, r.Time)
		for _, attribute := range n.rows.attributes {
			if r.Row >= 0 {
				line = fmt.Appendf(line, "%q", attribute.Value(r.Row))
			}
		}
		records += shortSum(append(line, n.KindName(r.Kind)...))
	}
	_, _ = fmt.Fprintln(w, records, n.NumDirectedLinks(), n.dismissed)
	if n.confirmed != nil {
		_, _ = fmt.Fprintln(w, "confirmed", n.confirmed)
	}
	if n.dismissedKinds != nil {
		_, _ = fmt.Fprintln(w, n.dismissedKinds)
	}
	_, _ = fmt.Fprintln(w, graph.SortedTriples(n.loops(func(int) bool { return true })))
}

// shortSum is a checksum of one of many lines. The sum of them all does not depend on their order.
func shortSum(line []byte) uint64 {
	checksum := sha256.Sum256(line)
	return binary.LittleEndian.Uint64(checksum[:])
}

// addSets lists the sets of nodes, each by its size and a checksum of its names.
func (o Options) addSets(settings map[string]string) {
	for name, set := range map[string]*NodeSet{"from": o.From, "to": o.To} {
		if set == nil {
			continue
		}
		hash := sha256.New()
		for node := range set.Nodes() {
			_, _ = fmt.Fprintf(hash, "%q", set.names[node])
		}
		settings[name] = fmt.Sprintf("%d nodes (checksum %.6x)", set.Len(), hash.Sum(nil))
	}
}

// decisive are the options, besides the sets, that results depend on, with their defaults spelled out.
func (o Options) decisive() Options {
	settings := o.settings()
	o.Alpha, o.MaxWalk, o.Seed = settings.Alpha, settings.MaxWalk, settings.Seed
	o.Threads, o.Memory, o.From, o.To = 0, 0, nil, nil
	return o
}
