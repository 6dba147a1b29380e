package datasets_test

import (
	"testing"

	"clx/datasets"
)

func TestNodeTablesComeInAnyOrder(t *testing.T) {
	for _, ids := range [][2]string{{"P1", "P2"}, {"1", "2"}} {
		links := writeFile(t, "links.txt", ids[0]+" "+ids[1]+"\n")
		names := writeFile(t, "Names.csv", "id,name\n"+ids[0]+",SRC\n"+ids[1]+",MYC\n")
		families := writeFile(t, "families.csv", "gene,family\nMYC,factor\nSRC,kinase\n")
		for _, tables := range [][]string{{names, families}, {families, names}} {
			net := mustLoad(t, links, datasets.Options{NodeTables: tables})
			family, err := net.NodeAttribute("family")
			if err != nil || sketch(net) != "MYC-SRC" || family.Value(1) != "kinase" {
				t.Fatalf("%q: %s, %v; notes %q", tables, sketch(net), err, net.Notes())
			}
			wantNote(t, net, `The node table "Names.csv" named 2 nodes.`)
			wantNote(t, net, `The node table "families.csv" described 2 nodes.`)
		}
	}
}

func TestANodeTableThatDescribesNoLinkedNodeIsReported(t *testing.T) {
	families := writeFile(t, "families.csv", "gene,family\nMYC,factor\n")
	net := mustLoad(t, writeFile(t, "links.txt", "P1 P2\n"), datasets.Options{NodeTable: families})
	wantNote(t, net, `No id in "families.csv" occurs in the network`)
}
