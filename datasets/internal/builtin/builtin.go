// Package builtin holds the networks that ship with clx. Two are simulated. The others' data is that of
// NetworkX 2.8.8 (BSD 3-clause licence), one link a line: two names and perhaps a weight, separated by tabs.
package builtin

import (
	_ "embed"
	"strconv"
	"strings"

	"clx/engine"
)

// Network is a built-in network and its description.
type Network struct {
	Name, Description, Credit string
	Nodes, Links              int
	build                     func() engine.Spec
}

var (
	//go:embed data/karate.tsv
	karate string
	//go:embed data/lesmis.tsv
	lesmis string
	//go:embed data/florentine.tsv
	florentine string
	//go:embed data/davis.tsv
	davis string
	//go:embed data/hartford.tsv
	hartford string
)

// All lists the built-in networks.
var All = []Network{
	{"karate", "Friendships in a university karate club", "W. W. Zachary (1977)", 34, 78, table(karate, false)},
	{"lesmis", "Characters who appear together in Les Misérables, with weights",
		"D. E. Knuth, The Stanford GraphBase (1993)", 77, 254, table(lesmis, false)},
	{"florentine", "Marriages between families of Renaissance Florence",
		"R. L. Breiger and P. E. Pattison (1986)", 15, 20, table(florentine, false)},
	{"davis", "Southern women and the events they attended, two-mode",
		"A. Davis, B. B. Gardner and M. R. Gardner (1941)", 32, 89, table(davis, true)},
	{"hartford", "Contacts among drug users in Hartford, Connecticut",
		"M. R. Weeks, S. Clair, S. P. Borgatti, K. Radda and J. J. Schensul (2002)", 212, 284, table(hartford, false)},
	{"messages", "Simulated messages between desks, with direction, dates and attributes",
		"a simulation in clx; not real data", 96, 568, simulateMessages},
	{"remedies", "Simulated drugs, genes and diseases, with five kinds of link",
		"a simulation in clx; not real data", 90, 194, simulateRemedies},
}

// Find looks a network up by its name, in any case.
func Find(name string) (Network, bool) {
	for _, n := range All {
		if strings.EqualFold(n.Name, name) {
			return n, true
		}
	}
	return Network{}, false
}

// Spec parses or simulates the network.
func (n Network) Spec() engine.Spec {
	spec := n.build()
	spec.Name = n.Name
	return spec
}

// table reads embedded links when asked. In a two-mode network the second column is the second side.
func table(data string, twoMode bool) func() engine.Spec {
	return func() engine.Spec { return parse(data, twoMode) }
}

func parse(data string, twoMode bool) (spec engine.Spec) {
	numbers := map[string]int32{}
	node := func(name string, second bool) int32 {
		number, seen := numbers[name]
		if !seen {
			number = int32(len(spec.Nodes))
			numbers[name] = number
			spec.Nodes = append(spec.Nodes, name)
			if twoMode {
				spec.SecondSide = append(spec.SecondSide, second)
			}
		}
		return number
	}
	for line := range strings.Lines(data) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		arc := engine.Arc{From: node(cells[0], false), To: node(cells[1], true), Weight: 1}
		if len(cells) > 2 {
			arc.Weight, _ = strconv.ParseFloat(cells[2], 64) // embedded, and checked by the tests
		}
		spec.Arcs = append(spec.Arcs, arc)
	}
	return spec
}
