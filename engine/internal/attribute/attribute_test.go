package attribute

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"clx/engine/internal/scoring"
)

// given reads values that are joined by slashes.
func given(name string, kind scoring.AttributeKind, values string) (a scoring.Attribute, nodes int) {
	list := strings.Split(values, "/")
	return scoring.Attribute{Name: name, Kind: kind, Value: func(node int) string { return list[node] }}, len(list)
}

func TestFlaws(t *testing.T) {
	for _, c := range []struct {
		names  string
		kind   scoring.AttributeKind
		values string
		want   Flaw
	}{
		{"Degree,in-degree,Weighted Out-Degree,betweenesscentrality,ClosenessCentrality,pageranks,Eccentricity," +
			"eigencentrality,modularity_class,componentnumber,ClusteringCoefficient,triangles,k-core,Authority," +
			"weight<Total link strength>,x,Y,z,size,r,viz_thickness,graphics.w", scoring.Number, "1/2/2", FromLinks},
		{"community,Cluster,louvain_0.5,color,shape,graphics.fill", scoring.Category, "a/b/b", FromLinks},
		{"degree,position,label,faction,community_college,dept_id,component", scoring.Category, "a/b/b", None},
		{"age,body_size,r1,x2,year,hubris,valid", scoring.Number, "31/25/40", None},
		{"email,anything", scoring.Category, "a/b//c/d/e/f/g/h/i/j", Identifier},
		{"dept", scoring.Category, "a/b/c", None},
		{"id,ID,paper_id,nodeId,SUID", scoring.Number, "31/25/40", Identifier},
		{"row", scoring.Number, "3/1/2/4/5/6/7/8/10/9", Identifier},
		{"name,Label", scoring.Text, "Ann Lee/Bo Lee/Cy Day", Identifier},
		{"title", scoring.Text, "On cats/On dogs/Of mice", None},
		{"born", scoring.Category, "1990-01-02/1985-07-30/NA", None},
		{"kind", scoring.Category, "a/a/a", Constant},
		{"flagged", scoring.Category, "yes//yes", None},
	} {
		for name := range strings.SplitSeq(c.names, ",") {
			if got := FlawOf(given(name, c.kind, c.values)); got != c.want {
				t.Errorf("%s, with %s, has flaw %d, want %d", name, c.values, got, c.want)
			}
		}
	}
}

func TestTermsOfTextsAndTags(t *testing.T) {
	for values, want := range map[string][]string{
		"Machine learning; SQL/sql|Go": {"sql", "go", "machine learning"},
		"We came to see it; we stayed for a week/We see 東京": {
			"see", "we", "a", "came", "for", "it", "stayed", "to", "week", "京", "東",
		},
	} {
		if got := readText(given("text", scoring.Text, values)).Labels; !slices.Equal(got, want) {
			t.Errorf("%q has the terms %q, want %q", values, got, want)
		}
	}
}

func TestNumbersSurviveGapsDatesAndExtremes(t *testing.T) {
	for _, values := range []string{
		"0/1/4/NA", "2024-01-01/2024-01-02/2024-01-05/", "-1.6e308/-0.8e308/1.6e308/?", "$200.50/1,200.50/4,200.5/",
	} {
		if kindOf(given("number", scoring.Text, values)) != scoring.Number {
			t.Errorf("%s are not taken for numbers", values)
		}
		c := readNumbers(given("number", scoring.Number, values))
		if near, gap := c.Likeness(0, 1), c.Likeness(3, 3); math.Abs(near-0.75) > 1e-12 || gap != 0 {
			t.Errorf("%s: the first two have a likeness of %v, want 0.75, and the gap %v", values, near, gap)
		}
	}
}

func TestManySparseColumnsAreOneText(t *testing.T) {
	columns := []*Column{readNumbers(given("age", scoring.Number, "30/40/50/60/70/80/90"))}
	for word := range 20 {
		values := []string{"1/1/0/0/0/0/0", "0/0/1/0/0/0/0"}[word%2]
		columns = append(columns, readNumbers(given(fmt.Sprint("w", word), scoring.Number, values)))
	}
	if got := pooled(columns[:20], 7); len(got) != 20 {
		t.Errorf("a few columns became %d", len(got))
	}
	got := pooled(columns, 7)
	if len(got) != 2 || got[1].Name != "w0 to w19" {
		t.Fatalf("pooled into %d columns", len(got))
	}
	same, other, blank := got[1].Likeness(0, 1), got[1].Likeness(0, 2), got[1].Likeness(3, 4)
	if same != 1 || other+blank != 0 {
		t.Errorf("likeness %v with the same words, %v with others, %v with none", same, other, blank)
	}
}
