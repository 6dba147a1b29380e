package datasets_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
)

// origins spells the records behind a link, as "file:line kind field=value".
func origins(t *testing.T, net *engine.Network, a, b string) string {
	t.Helper()
	from, err := net.Node(a)
	must(t, err)
	to, err := net.Node(b)
	must(t, err)
	var records []string
	for _, r := range net.RecordsOfLinks([]engine.Pair{{A: from, B: to}})[0] {
		origin := net.Origin(r)
		words := []string{fmt.Sprintf("%s:%d", origin.File, origin.Line), net.KindName(r.Kind)}
		for _, field := range origin.Fields {
			words = append(words, field.Name+"="+field.Value)
		}
		records = append(records, strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), " "))
	}
	return strings.Join(records, "; ")
}

func TestEveryFormatLeadsBackToItsLines(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"t.csv", "# a remark\nsource,target,note,weight\na,b,\"two\nlines\",1\n\nb,c,,£2\nc,b,again,3\n",
			"t.csv:6 weight=£2; t.csv:7 note=again weight=3"},
		{"m.csv", ",a,b,c\na,0,1,0\nb,0,0,4\nc,0,0,0\n", "m.csv:3 weight=4"},
		{"l.csv", "source,target\na,b\nb,a;c\n", "l.csv:3 source=b target=a;c"},
		{"d.txt", "a b {}\nb c {'via': 'x'}\n", "d.txt:2 column 3={'via': 'x'}"},
		{"g.adjlist", "a b\nb d c\n", "g.adjlist:2"},
		{"g.sif", "a pp b\nb pd c\n", "g.sif:2 pd interaction=pd"},
		{"g.gml", "graph [\nnode [id 1 label \"b\"]\nnode [id 2 label \"c\"]\nedge [\nsource 1\ntarget 2\nvia 5\n]\n]",
			"g.gml:4 via=5"},
		{"g.dot", "graph {\na -- b;\nb -- c [\nweight=2\n];\n}", "g.dot:3 weight=2"},
		{"g.net", "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2\n2 3\n", "g.net:7"},
		{"g.graphml", "<graphml><graph>\n<edge source='a' target='b'/>\n<edge source='b' target='c'>\n</edge>\n" +
			"</graph></graphml>", "g.graphml:3"},
		{"g.gexf", "<gexf><graph><edges>\n<edge source='b' target='c'>\n</edge></edges></graph></gexf>", "g.gexf:2"},
		{"g.json", "{\"nodes\": [],\n\"links\": [\n{\"source\": \"b\",\n\"target\": \"c\"}\n]}", "g.json:3"},
	} {
		opts := options{}
		if c.name == "l.csv" {
			opts.Split = ";"
		}
		if got := origins(t, mustLoad(t, writeFile(t, c.name, c.text), opts), "b", "c"); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

// Past the sample, rows of two numbers take a quicker way, and past a share of the memory limit they go to disk.
func TestLongTablesKeepEveryRow(t *testing.T) {
	const rows = 30_000
	var pairs, wide strings.Builder
	wide.WriteString("source,target,memo\n")
	for i := range rows {
		if i == 20_000 {
			pairs.WriteString("# a remark\n\n")
		}
		fmt.Fprintf(&pairs, "%d %d\n", i, i+1)
		fmt.Fprintf(&wide, "n%d,n%d,%0100d\n", i, i+1, i)
	}
	reading, err := readText(t, pairs.String(), options{})
	must(t, err)
	if got := origins(t, reading.Network, "25000", "25001"); got != "stdin:25003" {
		t.Errorf("the link of 25000 is on %s", got)
	}
	derived, err := reading.Records.Derive(t.Context(), options{Where: []string{"1>=29998"}})
	must(t, err)
	if got := sketch(derived.Network) + " " + origins(t, derived.Network, "29999", "30000"); got !=
		"29998-29999, 29999-30000 stdin:30002" {
		t.Errorf("derived %s", got)
	}

	reading, err = readText(t, wide.String(), options{Memory: 32 << 20})
	must(t, err)
	net := reading.Network
	if got, want := origins(t, net, "n29000", "n29001"), fmt.Sprintf("stdin:29002 memo=%0100d", 29000); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	memo := net.LinkAttributes()[0]
	for r := range net.Records() {
		if got := "n" + strings.TrimLeft(memo.Value(r.Row), "0"); r.Row > 0 && got != net.NodeName(r.From) {
			t.Fatalf("%s has the memo of %s", net.NodeName(r.From), got)
		}
	}
}

const dealings = "from,to,amount,type,date\n" +
	"Ann,Bo,5,wire,01/02/2024\nann,Cy,20,cash,13/02/2024\nBo,Cy,30,wire,03/02/2024\nCy,Di,1,cheque,04/02/2024\n" +
	"Ann,Di,7,wire,05/02/2024\n"

// A network that is derived, from files that are gone, must be the one that reading under its options gives.
func TestDerivingEqualsReading(t *testing.T) {
	asGML := exported(t, mustLoad(t, writeFile(t, "d.csv", dealings), options{}), "gml", nil)
	requests := []options{
		{}, {Where: []string{"amount>=20"}}, {Where: []string{"type!~i"}, MergeNames: true}, {MergeNames: true},
		{Without: []string{"Cy"}}, {Same: [][2]string{{"Bo", "Di"}}, Where: []string{"kind=wire"}},
		{Without: []string{"ANN"}, MergeNames: true}, {},
	}
	for name, text := range map[string]string{"d.csv": dealings, "d.gml": asGML} {
		path, nodes := writeFile(t, name, text), writeFile(t, "n.csv", "id,team\nAnn,red\nDi,blue\nEd,red\n")
		var want []datasets.Reading
		for i := range requests {
			requests[i].NodeTable = nodes
			reading, err := datasets.Read(t.Context(), path, requests[i])
			must(t, err)
			want = append(want, reading)
		}
		must(t, os.Remove(path))
		must(t, os.Remove(nodes))
		records := want[1].Records
		for i, request := range requests {
			if !records.Serves(path, request) {
				t.Fatalf("the records do not serve %+v", request)
			}
			got, err := records.Derive(t.Context(), request)
			must(t, err)
			if exported(t, got.Network, "graphml", nil) != exported(t, want[i].Network, "graphml", nil) ||
				!reflect.DeepEqual(got.Notes, want[i].Notes) {
				t.Errorf("%s, request %d: derived %s %q\nread %s %q", name, i,
					sketch(got.Network), got.Network.Notes(), sketch(want[i].Network), want[i].Network.Notes())
			}
			records = got.Records
		}
		other := options{NodeTable: nodes, Weight: "amount"}
		if _, err := records.Derive(t.Context(), other); err == nil || records.Serves(path, other) {
			t.Error("the records serve another column of weights")
		}
	}
}

func TestLeavingOutAndMerging(t *testing.T) {
	for _, c := range []struct {
		opts options
		want string
	}{
		{options{Without: []string{"Cy"}}, "Ann-Bo, Ann-Di, ann"},
		{options{Without: []string{"ann"}, MergeNames: true}, "Bo-Cy, Cy-Di"},
		{options{Same: [][2]string{{"Ann", "ann"}}}, "Ann-Bo, Ann-Cy, Ann-Di, Bo-Cy, Cy-Di"},
		{options{Same: [][2]string{{"ann", "Ann"}, {"Ann", "Bo"}}}, "ann-Cy:2, ann-Di, Cy-Di"},
		{options{Same: [][2]string{{"Anne", "Ann"}, {"Anne", "ann"}}}, "Anne-Bo, Anne-Cy, Anne-Di, Bo-Cy, Cy-Di"},
		{options{Same: [][2]string{{"Ann", "ann"}}, Without: []string{"ann"}}, "Bo-Cy, Cy-Di"},
		{options{Same: [][2]string{{"Zed", "Zoe"}}, Where: []string{"type!~IR|eq"}}, "ann-Cy"},
	} {
		net, err := loadText(dealings, c.opts)
		must(t, err)
		if got := sketch(net); got != c.want {
			t.Errorf("%v %v: got %s, want %s", c.opts.Without, c.opts.Same, got, c.want)
		}
	}
	reading, err := readText(t, dealings, options{Without: []string{"Bo", "Nobody"}})
	if err != nil || !slices.Equal(reading.Absent, []string{"Nobody"}) {
		t.Errorf("absent are %q, %v", reading.Absent, err)
	}
	if net := mustLoad(t, "karate", options{Without: []string{"1"}}); net.NumNodes() != 33 || net.NumLinks() != 78-16 {
		t.Errorf("karate without its instructor has %d nodes and %d links", net.NumNodes(), net.NumLinks())
	}
}

func TestMergedNodeHasTheNamesAndRecordsOfItsParts(t *testing.T) {
	opts := options{MergeNames: true, Same: [][2]string{{"Bo", "Di"}}, Time: "none", Relation: "none"}
	opts.NodeTable = writeFile(t, "n.csv", "id,team\nDi,blue\nCy,red\n")
	net, err := loadText(dealings, opts)
	must(t, err)
	for name, want := range map[string]string{"ann": "Ann", "A.N.N.": "Ann", "Di": "Bo", "di": "Bo"} {
		if node, err := net.Node(name); err != nil || net.NodeName(node) != want {
			t.Errorf("%s does not lead to %s: %v", name, want, err)
		}
	}
	want := "stdin:2 amount=5 type=wire date=01/02/2024; stdin:6 amount=7 type=wire date=05/02/2024"
	if got := origins(t, net, "Ann", "Bo"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if bo, _ := net.Node("Bo"); net.NodeAttributes()[0].Value(bo) != "blue" {
		t.Error("Bo lacks Di's team")
	}
}

func TestDroppedAndLaterRowsSettleTheDates(t *testing.T) {
	net, err := loadText(dealings, options{Where: []string{"type=wire"}})
	must(t, err)
	if first, _ := net.Span(); net.FormatTime(first) != "2024-02-01" {
		t.Errorf("the first wire is on %q: %v", net.FormatTime(first), net.CheckTimes())
	}
	late := "source,target,date\n" + strings.Repeat("a,b,01/02/2024\nb,c,02/01/2024\n", 3000) + "c,d,01/31/2024\n"
	net, err = loadText(late, options{Where: []string{"date<2024-02-01"}})
	must(t, err)
	if got := sketch(net); got != "a-b:3000, c-d" {
		t.Errorf("January has %s", got)
	}
}

func TestProjectionUsesPickedWeights(t *testing.T) {
	const hours = "person,club,hours\nAnn,chess,2\nBo,chess,3\nAnn,golf,1\nBo,golf,4\nBo,golf,1\nCy,golf,2\n"
	opts := options{Source: "person", Target: "club", Project: 1}
	for weight, want := range map[string]string{
		"": "Ann-Bo:2, Ann-Cy, Bo-Cy", "hours": "Ann-Bo:11, Ann-Cy:2, Bo-Cy:10",
	} {
		opts.Weight = weight
		net, err := loadText(hours, opts)
		must(t, err)
		if got := sketch(net); got != want {
			t.Errorf("weight %q: got %s, want %s", weight, got, want)
		}
		if got := origins(t, net, "Ann", "Cy"); got != "stdin:4 shared neighbour=golf second record=stdin:7" {
			t.Errorf("Ann and Cy share %s", got)
		}
	}
}

func TestConditionsNeverMeanSomethingElse(t *testing.T) {
	const prices = "source,target,kind,Price ($),Price (£)\na,b,wire,1,9\nb,c,cash,9,1\n"
	for condition, want := range map[string]string{
		"kind!~wire": "b-c", "price ($)>5": "b-c", "price(£)>5": "a-b",
		"price (€)>5": "no column", "price>5": "unclear", "kind$=e": "no column",
		"!kind=wire": "no such comparison", "kind!==wire": "no such comparison", "kind=~wire": "no such comparison",
		"Price ($)!>5": "no such comparison", "kind^=w": "no such comparison",
	} {
		net, err := loadText(prices, options{Where: []string{condition}})
		if err == nil && sketch(net) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", condition, err, want)
		}
	}
}

func TestLongListOfNamesWithSpacesIsKeptWhole(t *testing.T) {
	var links, nodes strings.Builder
	for i := range 6000 {
		fmt.Fprintf(&links, "Hub,Branch %d\n", i)
		fmt.Fprintf(&nodes, "Branch %d\n", i+1)
	}
	net, err := loadText(links.String(), options{NodeTable: writeFile(t, "nodes.txt", nodes.String())})
	must(t, err)
	if _, found := net.FindNode("Branch 6000"); !found || net.NumNodes() != 6002 {
		t.Errorf("%d nodes: %q", net.NumNodes(), net.Notes())
	}
}

func TestAVagueColumnIsSettledByItsAnswer(t *testing.T) {
	const prices = "source,target,Price ($),Price (£)\na,b,1,9\nb,c,9,1\n"
	_, err := loadText(prices, options{Where: []string{"price>5"}})
	if got, want := answers(err), []string{"--where Price ($)>5", "--where Price (£)>5"}; !slices.Equal(got, want) {
		t.Errorf("the answers are %q, want %q", got, want)
	}
	runCases(t, []readCase{
		{name: "condition", text: prices, opts: options{Where: []string{"price>5", "Price (£)>5"}}, want: "a-b"},
		{name: "weight", text: prices, opts: options{Weight: "price"}, refusal: "unclear which column"},
	})
}

func TestAmountsAndYearsAreReadAsMeant(t *testing.T) {
	const head = "from,to,amount\n"
	runCases(t, []readCase{
		{name: "pounds", text: head + "a,b,\"£1,200.00\"\nb,c,\"£2,000\"\n", opts: options{Weight: "amount"},
			want: "a-b:1200, b-c:2000"},
		{name: "euros", text: "from;to;amount\na;b;1.200,50 €\nb;c;EUR 3\n", opts: options{Weight: "amount"},
			want: "a-b:1200.5, b-c:3"},
		{name: "codes", text: head + "a,b,900 USD\nb,c,20 USD\n",
			opts: options{Where: []string{"amount>100"}}, want: "a-b"},
		{name: "Unix times", text: "from,to,time\na,b,1704067200\nb,c,1751328000\n",
			opts: options{Where: []string{"time=2025"}}, want: "b-c"},
		{name: "punctuation with a meaning", text: "source,target\n10.0.1.11,10.0.11.1\n-5,5\nC#,C\nA.B.,c\nab,c\n",
			opts: options{MergeNames: true}, want: "-5-5, 10.0.1.11-10.0.11.1, A.B.-c:2, c-C#"},
	})
}
