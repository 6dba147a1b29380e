package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
)

// writeAndRead exports, and reads the result back.
func writeAndRead(t testing.TB, export datasets.Export, format string, opts options) (back *engine.Network, text,
	notes string) {
	t.Helper()
	var out strings.Builder
	list, err := export.Write(&out, format)
	must(t, err)
	text, notes = out.String(), strings.Join(list, " ")
	if hasControls(text + notes) {
		t.Fatalf("the %s holds a control character:\n%q\n%q", format, text, notes)
	}
	if back, err = loadText(text, opts); err != nil {
		t.Fatalf("%s: %v\n%s", format, err, text)
	}
	return back, text, notes
}

var (
	// respelling is what an export may change without a note: the case of a colour or a boolean, and 1 for 1.0.
	respelling = regexp.MustCompile(`(?i)#[[:xdigit:]]{6,8}|true|false|\.0(\b|e)`)
	changeNote = regexp.MustCompile(`kinds are in|Left out|Renamed|Changed|Scaled`)
)

// checkKeptOrNamed holds an export to its promise: it reads back the same, or a note says what differs.
func checkKeptOrNamed(t testing.TB, net *engine.Network, format string) (kept bool) {
	t.Helper()
	back, text, notes := writeAndRead(t, datasets.Export{Network: net}, format, options{})
	// GML and Pajek number the nodes that have no ids, and the repeats of a bare link are added up.
	withIDs := (format != "gml" && format != "pajek") ||
		!slices.Equal(nodeInventory(net, true), nodeInventory(net, false))
	withRecords := net.HasTimes() || net.LinkAttributes() != nil
	if back.HasTimes() && !net.HasTimes() { // a column that was not taken for the times, but is named like them
		withRecords = false
	}
	spell := func(net *engine.Network) string {
		parts := append(nodeInventory(net, withIDs), fmt.Sprint(net.DeclaresDirection() && net.NumLinks() > 0))
		if withRecords {
			parts = append(parts, recordInventory(net)...)
		}
		return respelling.ReplaceAllStringFunc(strings.Join(parts, " "), func(s string) string {
			return strings.ToLower(strings.TrimPrefix(s, ".0"))
		})
	}
	got, want := spell(back), spell(net)
	if got != want && !changeNote.MatchString(notes) {
		t.Fatalf("%s read back, without a note, as\n%q, not\n%q, from\n%s", format, got, want, text)
	}
	if net.NumNodes() != back.NumNodes() || net.NumLinks() != back.NumLinks() ||
		(sketch(back) != sketch(net) && !strings.Contains(notes, "sides") && !strings.Contains(text, "<spell")) {
		t.Fatalf("%s read back as\n%q, not\n%q, from\n%s", format, sketch(back), sketch(net), text)
	}
	return got == want
}

func TestExportsKeepTheDataOrNameIt(t *testing.T) {
	for _, c := range keptCases {
		net, err := loadText(c.text, options{})
		must(t, err)
		for _, format := range writableFormats() {
			t.Run(c.format+"/"+c.name+"/"+format, func(t *testing.T) {
				kept := checkKeptOrNamed(t, net, format)
				// These two have no keys that could take an attribute's name, but for the label.
				if !kept && (format == "graphml" || format == "gexf") {
					t.Errorf("lost something:\n%s", exported(t, net, format, nil))
				}
			})
		}
	}
}

// randomRecords makes a network with a little of everything, under awkward names.
func randomRecords(t testing.TB, random *rand.Rand) *engine.Network {
	const nodes, links = 4, 6
	names := strings.Fields(`id ID label name source Target type weight value score size x y color start end time
		kind key data node a.b graphics.w Größe 1st <b> "q" =1 a\`)
	pools := [][]string{hostileNames, {"1", "-20", ""}, {"0.5", "1.5e-07", "3"}, {"true", "false"}, {"#00ff7f", ""},
		{"007", "12345678901"}}
	attributes := func(items int) (list []engine.Attribute) {
		for _, i := range random.Perm(len(names))[:3] {
			values, pool := make([]string, items), pools[random.IntN(len(pools))]
			for item := range values {
				values[item] = strings.TrimSpace(pool[random.IntN(len(pool))])
			}
			list = append(list, engine.Attribute{Name: names[i], Value: func(item int) string { return values[item] }})
		}
		return list
	}
	spec := engine.Spec{
		Nodes: []string{"Ann", "Bo Ng", "Céline", "Di"}, IDs: []string{"n1", "n2", "n3",
			"n4"}, Directed: random.IntN(2) == 0,
		NodeAttributes: attributes(nodes), LinkAttributes: attributes(links),
		Times: engine.Times{Name: []string{"date", "sent", "year"}[random.IntN(3)], Calendar: random.IntN(2) == 0},
	}
	for i := range int32(links) {
		spec.Arcs = append(spec.Arcs, engine.Arc{From: i % nodes, To: (i + 1 + random.Int32N(nodes-1)) % nodes,
			Weight: 1 + float64(i%2)/2})
		spec.Times.Values = append(spec.Times.Values, float64(random.IntN(100_000)))
	}
	net, err := engine.NewNetwork(spec)
	must(t, err)
	return net
}

func TestAwkwardAttributesCostNoLinkAndNoTime(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	history := func(net *engine.Network, timed bool) (records []string) {
		for r := range net.Records() {
			records = append(records, fmt.Sprint(r.From, r.To, r.Weight, net.DeclaresDirection(),
				net.FormatTime(r.Time)))
		}
		if slices.Sort(records); !timed {
			return nil
		}
		return records
	}
	for range 60 {
		net := randomRecords(t, random)
		for _, format := range writableFormats() {
			checkKeptOrNamed(t, net, format)
			back, text, _ := writeAndRead(t, datasets.Export{Network: net}, format, options{})
			timed := format != "pajek"
			if got, want := history(back, timed), history(net, timed); !slices.Equal(got, want) ||
				sketch(back) != sketch(net) {
				t.Fatalf("%s read back as\n%s %q, not\n%s %q, from\n%s", format, sketch(back), got, sketch(net), want,
					text)
			}
		}
	}
}

func TestNotesNameWhatIsLost(t *testing.T) {
	net, err := loadText(`<gexf><graph><attributes class="node"><attribute id="0" title="first name"/></attributes>
		<node id="e17" label="a"><attvalues><attvalue for="0" value="x"/></attvalues><position x="5" y="-5"/></node>
		<edge source="e17" target="b" label="mentor" start="2020"/></graph></gexf>`, options{})
	must(t, err)
	for format, parts := range map[string][]string{
		"csv":   {`node attributes "first name", "x" and "y"`, "the nodes' ids"},
		"pajek": {`link attribute "start"`, `node attribute "first name"`, "the nodes' ids", "Scaled the positions"},
		"gml":   {`"first name" as "first_name"`},
		"gexf":  nil, "graphml": nil, "json": nil, "dot": nil,
	} {
		_, _, notes := writeAndRead(t, datasets.Export{Network: net}, format, options{})
		if (parts == nil && notes != "") || slices.ContainsFunc(parts, func(p string) bool {
			return !strings.Contains(notes, p)
		}) {
			t.Errorf("%s: the notes are %q; want %q", format, notes, parts)
		}
	}
}

func TestGMLSpellsNamesAsPlainlyAsItCan(t *testing.T) {
	for _, c := range []struct {
		name, want string
		warns      bool
	}{
		{"AT&T", `"AT&T"`, false}, {"a&amp;b", `"a&amp;amp;b"`, true}, {"José", `"Jos&#233;"`, true},
		{`CORP\tom`, `"CORP\tom"`, true}, {`C:\`, `"C:&#92;"`, true},
	} {
		net, err := engine.NewNetwork(engine.Spec{Nodes: []string{c.name}})
		must(t, err)
		_, text, notes := writeAndRead(t, datasets.Export{Network: net}, "gml", options{})
		if !strings.Contains(text, "label "+c.want+"\n") || strings.Contains(notes, "GraphML") != c.warns {
			t.Errorf("%s gave the notes %q and\n%s", c.name, notes, text)
		}
	}
}

func TestDirectedExportsHaveOrderedPairs(t *testing.T) {
	net, err := loadText("b a\nb a\nb c\nc b\n", options{})
	must(t, err)
	propose := func(a, b int) []datasets.Conjecture {
		return []datasets.Conjecture{{Pair: engine.Pair{A: a, B: b}, Method: "RA", Rank: 1}}
	}
	export := datasets.Export{Network: net, Directed: true, Conjectures: slices.Concat(propose(0, 1), propose(2, 0))}
	for _, format := range writableFormats() {
		back, text, _ := writeAndRead(t, export, format, options{KeepConjectural: true})
		var arcs []string
		for r := range back.Records() {
			arcs = append(arcs, fmt.Sprint(back.NodeName(r.From), ">", back.NodeName(r.To), ":", r.Weight))
		}
		if slices.Sort(arcs); strings.Join(arcs, " ") != "a>b:1 b>a:2 b>c:1 c>a:1 c>b:1" || !back.DeclaresDirection() {
			t.Errorf("%s read back as %q from\n%s", format, arcs, text)
		}
	}
	export.Conjectures = propose(1, 0)
	_, err = export.Write(&strings.Builder{}, "gml")
	wantError(t, err, "linked already")
}

func TestLinksWithoutDirectionAreExportedBothWays(t *testing.T) {
	for text, want := range map[string]string{
		`graph [ edge [ source 1 target 2 ] ]`:                           "1>2 2>1",
		`graph [ edge [ source 1 target 2 ] directed 1 ]`:                "1>2",
		`graph { 1 -- 2 }`:                                               "1>2 2>1",
		`{"links":[[1,2]],"directed":false}`:                             "1>2 2>1",
		`{"links":[[1,2]]}`:                                              "1>2",
		"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1": "1>2 2>1",
		"3 2\n2 3\n1\n1\n":                                               "1>2 1>3 2>1 3>1",
	} {
		net, err := loadText(text, options{})
		must(t, err)
		back, _, _ := writeAndRead(t, datasets.Export{Network: net, Directed: true}, "graphml", options{})
		if got := inventory(back); got != want {
			t.Errorf("%s gave %s; want %s", text, got, want)
		}
	}
}

func TestMarksAndNotesAreWritten(t *testing.T) {
	net, err := loadText("a b\nb c\nc d\n", options{})
	must(t, err)
	export := datasets.Export{Network: net, Marks: []datasets.Mark{
		{Pair: engine.Pair{A: 1, B: 0}, Mark: "confirmed", Note: `met at "Joe's"; twice`},
		{Pair: engine.Pair{A: 0, B: 2}, Mark: "open", Note: "call <b>"},
		{Pair: engine.Pair{A: 0, B: 3}, Mark: "dismissed"},
	}}
	for _, format := range writableFormats() {
		if back, _, _ := writeAndRead(t, export, format, options{}); sketch(back) != sketch(net) {
			t.Errorf("%s read back as %s", format, sketch(back))
		}
		back, text, _ := writeAndRead(t, export, format, options{KeepConjectural: true})
		got := inventory(back)
		if sketch(back) != "a-b, a-c, b-c, c-d" || !strings.Contains(text, "dismissed") ||
			!strings.Contains(got, `a-b{mark=confirmed,note=met at "Joe's"; twice}`) ||
			!strings.Contains(got, "mark=open,note=call <b>") {
			t.Errorf("%s read back as %s from\n%s", format, got, text)
		}
	}
}

func TestAnAttributeNamedLikeATimeIsKeptThoughItIsNone(t *testing.T) {
	net, err := loadText("source,target,year\na,b,=999\n", options{})
	must(t, err)
	for _, format := range []string{"dot", "gml", "graphml", "gexf", "json"} {
		if !checkKeptOrNamed(t, net, format) {
			t.Errorf("%s lost the year", format)
		}
	}
}

// The texts are the first release's exports of paths through four nodes.
func TestReleasedCSVWithNamesLikeListsOrGapsOpensWhole(t *testing.T) {
	const header = "source,target,weight,type"
	runCases(t, []readCase{
		{name: "semicolons", want: "a;b-c;d, c;d-e;f, e;f-g", text: header + `
"a;b","c;d",1,Undirected
"c;d","e;f",1,Undirected
"e;f",g,1,Undirected
`},
		{name: "bars", want: "a|b-c|d, c|d-e|f, e|f-g|h", text: header + `
"a|b","c|d",1,Undirected
"c|d","e|f",1,Undirected
"e|f","g|h",1,Undirected
`},
		{name: "commas", want: "Doe, K-Roe, L, Doe, K-Smith, J, Roe, L-x, y", text: header + `
"Doe, K","Roe, L",1,Undirected
"Doe, K","Smith, J",1,Undirected
"Roe, L","x, y",1,Undirected
`},
		{name: "gaps", want: "#N/A-NA, #N/A-z, --NA", text: header + `,clx_source,clx_target
"#N/A",NA,1,Undirected,,
"#N/A",z,1,Undirected,,
"'-",NA,1,Undirected,"%2D",
`},
		{name: "among numbers", want: "1-2, 2-NA, 3-NA", text: header + `
1,2,1,Undirected
2,NA,1,Undirected
3,NA,1,Undirected
`},
	})
}

func TestColumnsOfConjecturesAreNotSaidToBeKept(t *testing.T) {
	runCases(t, []readCase{{name: "export", want: "a-b, b-c", note: `weights from "weight".`,
		text: "source,target,weight,type,conjectural,method,rank,score\n" +
			"a,b,1,Undirected,false,,,\nb,c,1,Undirected,false,,,\na,c,1,Undirected,true,RA,1,0.5\n"}})
}

func TestAnOrderOfDatesWithoutDatesIsReported(t *testing.T) {
	opts := options{DateOrder: "day-first"}
	runCases(t, []readCase{{name: "file", text: "a b\n", opts: opts, want: "a-b", note: "the links have no dates"}})
	wantNote(t, mustLoad(t, "karate", opts), "Ignored the options")
}

// The files in testdata/released were written by the first release, with conjectural links, and are never remade.
func TestExportsOfTheFirstReleaseStillOpen(t *testing.T) {
	for name, want := range map[string]string{
		"names": "007-a\nb, =1+1-ends\\, =1+1-say \"hi\", a\nb-say \"hi\", Ann-AT&T, Ann-José:2.5, AT&T-José, " +
			"AT&T-Олена:1e-07, CORP\\tom-ends\\, CORP\\tom-Олена:3, alone",
		"sides": "Ann-chess*, Bo-chess*, Bo-golf*, empty*, idle",
	} {
		for _, extension := range []string{".csv", ".gml", ".graphml", ".gexf", ".net", ".dot", ".json"} {
			path := filepath.Join("testdata", "released", name+extension)
			net := mustLoad(t, path, options{})
			if got := sketch(net); got != want || net.DeclaresDirection() || net.NodeAttributes() != nil {
				t.Errorf("%s reads as\n%q, not\n%q; it keeps %s", path, got, want, inventory(net))
			}
			added := mustLoad(t, path, options{KeepConjectural: true}).NumLinks() - net.NumLinks()
			if added != map[string]int{"names": 4, "sides": 1}[name] {
				t.Errorf("%s has %d conjectural links", path, added)
			}
		}
	}
}
