package datasets_test

import (
	"fmt"
	"testing"
)

func TestKindsAreReadWherePlainOrPicked(t *testing.T) {
	const triples = "aspirin\ttreats\theadache\naspirin\tcauses\tulcer\nulcer\tcauses\theadache\nrest\ttreats\tulcer\n"
	const layers = "source,target,layer,room\na,b,work,x\nb,a,lunch,x\nb,c,work,y\nc,d,,y\n"
	const gml = `graph [ node [id 1] node [id 2] edge [source 1 target 2 relation "owns" via "post"] ]`
	for _, c := range []struct{ text, relation, want string }{
		{triples, "", "column 2 [{causes 2 2} {treats 2 2}]"},
		{triples, "none", " []"},
		{layers, "", "layer [{lunch 1 1} {work 2 2}]"},
		{layers, "room", "room [{x 1 2} {y 2 2}]"},
		{"source,target,type\na,b,Directed\nb,c,Directed\n", "", " []"},
		{gml, "", "relation [{owns 1 2}]"},
		{gml, "via", "via [{post 1 2}]"},
	} {
		reading, err := readText(t, c.text, options{Relation: c.relation})
		must(t, err)
		if got := fmt.Sprint(reading.Network.Columns().Relation, " ", reading.Network.Kinds()); got != c.want {
			t.Errorf("%q with relation %q: got %s, want %s", c.text, c.relation, got, c.want)
		}
	}
}
