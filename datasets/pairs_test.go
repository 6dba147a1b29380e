package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
)

func readPairText(t *testing.T, net *engine.Network, text string) datasets.PairTable {
	t.Helper()
	pairs, err := datasets.ReadPairTable(t.Context(), "-", net, options{Stdin: strings.NewReader(text)})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return pairs
}

func spellPairs(net *engine.Network, pairs []engine.Pair) string {
	var spelt []string
	for _, p := range pairs {
		spelt = append(spelt, net.NodeName(p.A)+">"+net.NodeName(p.B))
	}
	return strings.Join(spelt, " ")
}

func TestPairsAreFoundUnderTitlesAndBesideAnIndex(t *testing.T) {
	net := mustLoad(t, "karate", options{})
	for _, text := range []string{
		"3 9\n10 4\n",
		"Leads for review\n\nsource,target\n3,9\n10,4\n",
		"Leads for review\n3,9\n10,4\n",
		"Exported,2024-05-01\nrank,to,from\n1,9,3\n2,4,10\n",
		",a,b\n0,3,9\n1,10,4\n",
		",0,1\n0,3,9\n1,10,4\n",
		"\"a\",\"b\"\n\"1\",3,9\n\"2\",10,4\n",
		"sep=;\nfirst;second;note\n3;9;\"two\nlines\"\n10;4;\n",
	} {
		if got := spellPairs(net, readPairText(t, net, text).Pairs); got != "3>9 10>4" {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestPairsKeepTheirOtherColumns(t *testing.T) {
	net := mustLoad(t, "karate", options{})
	pairs := readPairText(t, net, "Score;source;target;note\n1.000;3;9;ask\n7;3;99;\n0,5;10;4;\n")
	scores, err := pairs.Numbers("score")
	got := fmt.Sprintf("%v %q %v %d %v", scores, pairs.Column("comment", "note"), pairs.Lines, pairs.LeftOut, err)
	if want := `[1000 0.5] ["ask" ""] [2 4] 1 <nil>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	_, err = pairs.Numbers("note")
	wantError(t, err, "standard input, line 2", `"ask" is not a number`)
}

// describe spells each node's attributes, as in "Ann age=3; Bo age=4".
func describe(net *engine.Network) string {
	var nodes []string
	for node := range net.NumNodes() {
		text := net.NodeName(node)
		for _, a := range net.NodeAttributes() {
			if value := a.Value(node); value != "" {
				text += " " + a.Name + "=" + value
			}
		}
		nodes = append(nodes, text)
	}
	return strings.Join(nodes, "; ")
}

func withNodeTable(t *testing.T, links, nodes string) *engine.Network {
	t.Helper()
	return mustLoad(t, writeFile(t, "links.txt", links), options{NodeTable: writeFile(t, "nodes", nodes)})
}

func TestNodeTablesAreReadAsTolerantlyAsLinks(t *testing.T) {
	for _, c := range []struct{ links, nodes, want string }{
		{"a b", "id;pay\na;1000,50\nb;2.000\n", "a pay=1000.50; b pay=2000"},
		{"a b", "id,pay\na,\"1,200\"\nb,900\n", "a pay=1200; b pay=900"},
		{"a b", "id,tel\na,555 123 456\nb,555 123 457\n", "a tel=555 123 456; b tel=555 123 457"},
		{"a b", "id,on\na,31 Dec 2023\nb,\"Jan 2, 2024 1:30 pm\"\n", "a on=2023-12-31; b on=2024-01-02 13:30:00"},
		{"a b", "id,on\na,01/02/2024\nb,01/13/2024\n", "a on=2024-01-02; b on=2024-01-13"},
		{"a b", "id,on\na,01/02/2024\nb,01/03/2024\n", "a on=01/02/2024; b on=01/03/2024"},
		{"a b", "Staff\nExported,today\nid,age,team,site\na,3,x,p\nb,4,y,q\n",
			"a age=3 team=x site=p; b age=4 team=y site=q"},
		{"a b", "All our staff today\nid age\na 3\nb 4\n", "a age=3; b age=4"},
		{"a b", ",who,team\n0,a,x\n1,b,y\n", "a team=x; b team=y"},
		{"0 1", ",person,team\n0,1,x\n1,0,y\n", "0 team=y; 1 team=x"},
		{"a b", ",a,b\na,1,0.2\nb,0.2,1\n", "a a=1 b=0.2; b a=0.2 b=1"},
		{"a b\nb c", "a\tb\tc\na\t1\t.2\t.3\nb\t.2\t1\t.4\nc\t.3\t.4\t1\n",
			"a a=1 b=.2 c=.3; b a=.2 b=1 c=.4; c a=.3 b=.4 c=1"},
		{"1 0 1 0 0\n0 1 1 0 1\n1 0 0 1 0\n", "a\nb\nc\n", "a; b; c; column 1; column 2; column 3; column 4; column 5"},
		{"a b", "a 1.0 0.2\nb 0.2 1.0\n", "a column 2=1.0 column 3=0.2; b column 2=0.2 column 3=1.0"},
	} {
		if got := describe(withNodeTable(t, c.links, c.nodes)); got != c.want {
			t.Errorf("%q:\ngot  %s\nwant %s", c.nodes, got, c.want)
		}
	}
	_, err := loadText("a b", options{NodeTable: writeFile(t, "m.txt", "1.0 0.2\n0.2 1.0\n")})
	wantError(t, err, "starts with measurements")
}

func TestNodeAttributesDoNotDependOnTheOrderOfRows(t *testing.T) {
	// One row settles the decimal mark and one the order of day and month, and c is listed twice.
	rows := []string{"a\t1.000\t01/02/2024\tx", "b\t2,5\t03/04/2024\ty", "c\t3\t13/01/2024\tz", "c\t3\t\tw"}
	const want = "a pay=1000 on=2024-02-01 team=x; b pay=2.5 on=2024-04-03 team=y; c pay=3 on=2024-01-13 team=w"
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		if got := describe(withNodeTable(t, "a b\nb c", "id\tpay\ton\tteam\n"+strings.Join(rows, "\n"))); got != want {
			t.Fatalf("%q:\ngot  %s\nwant %s", rows, got, want)
		}
	}
}
