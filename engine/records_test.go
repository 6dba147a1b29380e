package engine

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func column(name string, values ...string) Attribute {
	return Attribute{Name: name, Value: func(i int) string { return values[i] }}
}

// callLog lists its nodes out of order, so that the network has to renumber them.
func callLog(t *testing.T, timed bool) *Network {
	t.Helper()
	spec := Spec{
		Nodes: []string{"Di", "Cy", "Bo", "Ann"}, IDs: []string{"n4", "n3", "n2", "n1"},
		Arcs:           []Arc{{3, 2, 1}, {2, 3, 2}, {1, 1, 1}, {1, 2, 1}, {0, 1, 0}, {0, 3, 1}},
		NodeAttributes: []Attribute{column("dept", "sales", "sales", "", "legal")},
	}
	if timed {
		spec.Times = Times{Values: []float64{0, 86400, -5, 90000, 1e9, 172800}, Calendar: true}
		spec.LinkAttributes = []Attribute{column("kind", "call", "sms", "loop", "mail", "none", "fax")}
	}
	net, err := NewNetwork(spec)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func wantRecords(t *testing.T, net *Network, want ...string) {
	t.Helper()
	var got []string
	for r := range net.Records() {
		text := fmt.Sprint(net.NodeName(r.From), ">", net.NodeName(r.To), ":", r.Weight)
		if r.Row >= 0 {
			text += " " + net.LinkAttributes()[0].Value(r.Row) + " " + net.FormatTime(r.Time)
		}
		got = append(got, text)
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("records %q, want %q", got, want)
	}
}

func TestRecordsAreTheLinksAsWritten(t *testing.T) {
	wantRecords(t, callLog(t, false), "Ann>Bo:1", "Bo>Ann:2", "Cy>Bo:1", "Di>Ann:1")
	net := callLog(t, true)
	wantRecords(
		t,
		net,
		"Ann>Bo:1 call 1970-01-01",
		"Bo>Ann:2 sms 1970-01-02",
		"Cy>Bo:1 mail 1970-01-02 01:00:00",
		"Di>Ann:1 fax 1970-01-03",
	)
	if first, last := net.Span(); first != 0 || last != 172800 {
		t.Errorf("the span is %v to %v, though the loop and the row of weight 0 do not count", first, last)
	}
	if first, _ := callLog(t, false).Span(); !math.IsNaN(first) {
		t.Errorf("a network without times starts at %v", first)
	}
}

func TestRecordsFollowEdits(t *testing.T) {
	edited, err := callLog(t, false).Edited([]Pair{{0, 2}, {1, 2}}, []Pair{{0, 1}})
	if err != nil {
		t.Fatal(err)
	}
	wantRecords(t, edited, "Ann>Cy:1", "Cy>Bo:1", "Di>Ann:1")
}

func TestThePastHoldsOnlyWhatWasKnown(t *testing.T) {
	past, err := callLog(t, true).before(90000)
	if err != nil {
		t.Fatal(err)
	}
	wantRecords(t, past, "Ann>Bo:1 call 1970-01-01", "Bo>Ann:2 sms 1970-01-02")
	dept, err := past.NodeAttribute("Dept")
	if err != nil || past.NumNodes() != 2 || dept.Value(0) != "legal" || dept.Value(1) != "" || past.NodeID(1) != "n2" {
		t.Errorf("the past has %d nodes, and its attributes gave %v", past.NumNodes(), err)
	}
}

func TestKindsOfAttribute(t *testing.T) {
	for _, c := range []struct {
		want   AttributeKind
		values []string
	}{
		{NumberAttribute, []string{"1", "", "2.5", "-3"}},
		{CategoryAttribute, []string{"1", "2", "many", "NaN"}},
		{CategoryAttribute, []string{"Human Resources", "Legal Affairs", "Human Resources", "Legal Affairs"}},
		{TextAttribute, []string{"on walks", "of graphs", "trees", "in a forest"}},
		{TextAttribute, []string{"a;b", "a", "a;b", "a"}},
	} {
		if got := kindOf(column("", c.values...), len(c.values)); got != c.want {
			t.Errorf("%q is a %v, want a %v", c.values, got, c.want)
		}
	}
}
