package datasets

import (
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

func TestReadSet(t *testing.T) {
	attribute := func(name string, values ...string) engine.Attribute {
		return engine.Attribute{Name: name, Value: func(node int) string { return values[node] }}
	}
	net, err := engine.NewNetwork(engine.Spec{
		Nodes: []string{"#1", "Ann Lee", "Doe, Jo", "Zoë"},
		IDs:   []string{"n0", "n1", "n2", "n3"},
		NodeAttributes: []engine.Attribute{
			attribute("age", "9", "10.0", "", "70"),
			attribute("tags", "a; b", "b", "ab", ""),
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		set, file string
		want      []int
	}{
		{"age=10", "", []int{1}},
		{"Age>9", "", []int{1, 3}},
		{"tags=b", "", []int{0, 1}},
		{"tags!=b", "", []int{2, 3}},
		{"tags=a|ab", "", []int{0, 2}},
		{"@-", "# suspects\n#1\n\n Doe, Jo \r\n", []int{0, 2}},
		{"@-", "\"Doe, Jo\",yes\nAnn Lee\tno\n", []int{1, 2}},
		{"@-", "Zoe\u0308\nn1\n", []int{1, 3}},
	} {
		set, notes, err := ReadSet(t.Context(), c.set, net, Options{Stdin: strings.NewReader(c.file)})
		if err != nil || len(notes) > 0 {
			t.Errorf("%s %q: %v, notes %q", c.set, c.file, err, notes)
		} else if got := slices.Collect(set.Nodes()); !slices.Equal(got, c.want) {
			t.Errorf("%s %q: nodes %v, want %v", c.set, c.file, got, c.want)
		}
	}
}
