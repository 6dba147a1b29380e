package datasets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"clx/datasets"
	"clx/engine"
)

const calls = "from,to,minutes,kind,day\nAnn,Bo,2,call,2024-03-01\nBo,Cy,10,sms,2024-03-15\nCy,Di,9,fax,2024-04-02\n"

func TestWhereOnRows(t *testing.T) {
	where := func(conditions ...string) options { return options{Where: conditions} }
	runCases(t, []readCase{
		{name: "numbers", text: calls, opts: where("minutes>=9"), want: "Bo-Cy, Cy-Di", note: "Kept 2 of 3 rows"},
		{name: "all must hold", text: calls, opts: where("kind=call|sms", "minutes>2"), want: "Bo-Cy"},
		{name: "dates", text: calls, opts: where("day<2024-04"), want: "Ann-Bo, Bo-Cy"},
		{name: "an end", text: calls, opts: where("from!=Bo"), want: "Ann-Bo, Cy-Di"},
		{name: "by number", text: "a b 1\nb c 5\n", opts: where("3>2"), want: "b-c:5"},
		{name: "past the sample", text: strings.Repeat("1 2\n", 6000) + "3 4\n", opts: where("1=3"), want: "3-4"},
		{
			name: "order of dates", text: "from,to,day\na,b,02/03/2024\nb,c,25/01/2024\n",
			opts: where("day>2024-02-15"), want: "a-b",
		},
		{name: "in dicts", text: "a b {'n': 1}\nb c {'n': 5}\n", opts: where("n>2"), want: "b-c, a"},
		{
			name: "no row", text: calls, opts: where("kind=Call"),
			refusal: `no row meets --where kind=Call…"call", "sms" and "fax"`,
		},
		{name: "no column", text: calls, opts: where("cost>1"), refusal: `no column "cost"…--where`},
		{name: "matrix", text: ",a,b\na,0,1\nb,1,0\n", opts: where("a>0"), refusal: `no link has an attribute named "a"`},
	})
}

func TestListsInCells(t *testing.T) {
	split, together := options{Split: ";"}, options{Together: "who"}
	var crowd []string
	for i := range 1001 {
		crowd = append(crowd, fmt.Sprint("n", i))
	}
	runCases(t, []readCase{
		{name: "both ends", text: "a;b\tc; d;\n", opts: split, want: "a-c, a-d, b-c, b-d"},
		{name: "kept whole", text: "from,to\na,b;c\nb,c\n", opts: options{Split: "none"}, want: "a-b;c, b-c"},
		{name: "addresses", text: "from,to\na@x,\"b@x,\n\tc@x\"\n", want: "a@x-b@x, a@x-c@x", note: "Split 1 cell"},
		{name: "Python's lists", text: "from,to\na,\"['b, c', 'd']\"\nd,['e']\ne,[]\n", want: "a-b, c, a-d, d-e"},
		{name: "commas in names", text: "\"Ng, A\",\"Ng, B\"\n\"Oz, A\",\"Ng, B\"\n", want: "Ng, A-Ng, B, Ng, B-Oz, A"},
		{name: "bars in ids", text: "sp|P1|A\tsp|P2|B\nsp|P1|A\tsp|P3|C\n", want: "sp|P1|A-sp|P2|B, sp|P1|A-sp|P3|C"},
		{name: "together", text: "n,who\n1,b; a; c; a\n2,a;b\n3,z\n", opts: together, want: "a-b:2, a-c, b-c, z"},
		{name: "one column", text: "who\na; b; c\nc; d\n", opts: together, want: "a-b, a-c, b-c, c-d"},
		{
			name: "one column without a header", text: "a,b,c\nc,d\n", opts: options{Together: "1"},
			want: "a-b, a-c, b-c, c-d",
		},
		{name: "own separator", text: "n,who\n1,a/b\n", opts: options{Together: "who", Split: "/"}, want: "a-b"},
		{
			name: "initials after commas", text: "n,who\n1,\"Ng, A.B., Oz, C., Jr.\"\n", opts: together,
			want: "Ng, A.B.-Oz, C., Jr.",
		},
		{name: "BibTeX", text: "n\twho\n1\tNg, Al and Oz, Cy and others\n", opts: together, want: "Ng, Al-Oz, Cy"},
		{
			name: "PubMed's full stop", want: "Li Q-Mo C, Mo C-Ng A, Oz B",
			text: "PMID,Title,Authors\n1,x,\"Li Q, Mo C.\"\n2,y,\"Mo C, Ng A, et al.\"\n3,z,Oz B.\n",
		},
		{
			name: "nobody", want: "Li Q.-Mo C.",
			text: "Authors,Title,Year\nLi Q.; Mo C.,x,2020\n[No author name available],y,2021\n",
			note: "1 row without a name",
		},
		{
			name: "Web of Science's plain text", want: "Li, Q-Mo, C, Oz, B", note: `times from "Year"`,
			text: "FN Clarivate\nVR 1.0\nPT J\nAU Li, Q\n   Mo, C\nAF Li, Qi\n   Mo, Cy\n" +
				"TI On\n   nets\nPY 2020\nER\n\nPT J\nAU Oz, B\nPY 2021\nER\n\nEF",
		},
		{
			name: "RIS", text: "TY  - JOUR\nAU  - Li, Q.\nAU  - Mo, C.\nER  - \nTY  - BOOK\nA1  - Oz, B.\nER  -\n",
			want: "Li, Q.-Mo, C., Oz, B.",
		},
		{
			name: "PubMed's own format", want: "Li Q-Mo C, Oz B",
			text: "PMID- 1\nDP  - 2020 Jan\nFAU - Li, Qi\nAU  - Li Q\nAD  - Oslo\n      Norway\nAU  - Mo C\n\n" +
				"PMID- 2\nAU  - Oz B\n",
		},
		{name: "Python's sets", text: "from,to\nfrozenset({'a'}),\"frozenset({'b', 'c'})\"\n", want: "a-b, a-c"},
		{name: "no lists", text: "n,who\n1,a\n", opts: together, refusal: `no cell of "who"…--split`},
		{
			name: "with an end", text: "n,who\n1,a;b\n", opts: options{Together: "who", Source: "n"},
			refusal: "--together…--source",
		},
	})
	net, err := loadText("n,who\n1,"+strings.Join(crowd, ";")+"\n2,n0;n1\n", together)
	if err != nil || net.NumNodes() != 1001 || net.NumLinks() != 1 {
		t.Fatalf("a cell of 1,001 names was not passed over: %v", err)
	}
	wantNote(t, net, "at most 1,000 names")
	// The start of the text, from which the delimiter is guessed, ends inside one of these lists.
	net, err = loadText("who,n\n"+strings.Repeat(strings.Join(crowd, ";")+",1\n", 60), together)
	if err != nil || net.NumNodes() != 1001 {
		t.Errorf("long lists were cut as the table's columns: %v", err)
	}
}

func TestRowsThatAreNoLinks(t *testing.T) {
	const labelled = "u_id,v_id,label\na,b,1\nb,c,0\n"
	runCases(t, []readCase{
		{name: "label", text: labelled, want: "a-b, c", note: `1 row in which "label" is 0`},
		{name: "label by condition", text: labelled, opts: options{Where: []string{"label!=any"}}, want: "a-b, b-c"},
		{name: "label in words", text: "from,to,label\na,b,friend\nb,c,0\n", want: "a-b, b-c"},
		{
			name: "late label", text: labelled + strings.Repeat("a,b,1\n", 6000) + "a,c,2\n",
			refusal: `line 6004…"2"…--where`,
		},
		{
			name: "missing names", text: "from,to\na,b\nc,-\n#N/A,d\n#REF!,\\N\n", want: "a-b, c, d",
			note: "1 row without a name",
		},
		{name: "NA among numbers", text: "from,to\n1,2\n3,NA\n", want: "1-2, 3"},
		{name: "NA among words", text: "from,to\nZA,NA\n", want: "NA-ZA"},
		{name: "count of rows", text: "3\n0 1 0\n1 2 1\n0 3 2\n", want: "0-1, 0-3, 1-2", note: "a count of the rows"},
		{name: "counts of nodes and rows", text: "3 2\n1 2 0.5\n2 3 2\n", want: "1-2:0.5, 2-3:2"},
		{
			name: "an export is literal",
			text: "source,target,weight,type,label\n#N/A,a;b,1,Undirected,0\na,b,1,Undirected,1\n",
			want: "#N/A-a;b, a-b",
		},
		{
			name: "nodes, then links",
			text: "_id,name,_start,_end\n" + strings.Repeat("1,Ann,,\n", 5001) + "2,Bo,,\n,,1,2\n", want: "Ann-Bo",
		},
	})
}

func TestMatricesOfOneOrTwoModes(t *testing.T) {
	oneMode := options{OneMode: true}
	runCases(t, []readCase{
		{name: "in order", text: ",x,y,z\na,0,1,0\nb,0,0,2\nc,0,0,0\n", opts: oneMode, want: "a-b, b-c:2"},
		{name: "by label first", text: ",c,bb,a\na,1,0,0\nb,0,0,0\nc,0,2,0\n", opts: oneMode, want: "a-c, b-c:2"},
		{name: "prey and predators", text: ",b,c\na,1,0\nb,0,1\nd,0,1\n", opts: oneMode, want: "a-b, b-c, c-d"},
		{
			name: "effort", text: ",x,y,Abundance\na,1,0,9\nb,1,2,7\nNumber of flowers,5,6,\n",
			want: "a-x*, b-x*, b-y*:2", note: `row "Number of flowers"`,
		},
		{
			name: "a node named as effort is", text: ",abundance,b,c\nabundance,0,1,0\nb,1,0,0\nc,0,0,0\n",
			want: "abundance-b, c",
		},
		{
			name: "not square", text: ",x,y\na,1,0\nb,0,1\nc,1,1\n", opts: oneMode,
			refusal: "3 rows but 2 columns…--one-mode",
		},
		{name: "no matrix", text: "a b\nb c\n", opts: oneMode, refusal: "list of links…--one-mode"},
	})
}

func TestQuestions(t *testing.T) {
	for text, want := range map[string][]string{
		"x,a,b\ny,b,c\nx,c,a\n":                            {"--source 2 --target 3", "--source 1 --target 2"},
		"from,to\na,b;c\nb,c\n":                            {"--split ;", "--split none"},
		"user,film\n1,2\n2,1\n":                            {"--two-mode", "--source user --target film"},
		",Ann (3),Bob (5)\nAnn,1,1\nBob,0,1\n":             {"--one-mode", "--two-mode"},
		",fox,owl\ngrass,0,0\nfox,0,1\nowl,0,0\nrat,1,1\n": {"--one-mode", "--two-mode"},
		"date,time,who\n2024-03-01,9:00,a\n": {
			"--source date --target time", "--source date --target who", "--source time --target who",
		},
	} {
		reading, err := readText(t, text, options{})
		if got := answers(err); !slices.Equal(got, want) || len(reading.Columns) == 0 {
			t.Errorf("%q: %v, with the answers %q; want %q and a preview", text, err, got, want)
		}
	}
}

func TestPreview(t *testing.T) {
	reading, err := readText(t, calls, options{Weight: "minutes"})
	must(t, err)
	want := "[{from source [Ann Bo Cy]} {to target [Bo Cy Di]} {minutes weight [2 10 9]} " +
		"{kind relation [call sms fax]} {day time [2024-03-01 2024-03-15 2024-04-02]}]"
	if got := fmt.Sprint(reading.Columns); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestTimesOfRows(t *testing.T) {
	at := func(month time.Month, day, hour int) float64 {
		return float64(time.Date(2024, month, day, hour, 0, 0, 0, time.UTC).Unix())
	}
	for _, c := range []struct {
		text, pick string
		want       []float64 // the first and the last
	}{
		{calls, "", []float64{at(3, 1, 0), at(4, 2, 0)}},
		{calls, "minutes", []float64{2, 10}},
		{calls, "none", nil},
		{"a b 1700000000\nb c 1700000060\n", "", []float64{1700000000, 1700000060}},
		{"a b 1700000000\nb c 1700000060\n", "none", nil},
		{"from,to,date,hour\na,b,25/03/2024,09:00\nb,c,01/04/2024,17:00\n", "", []float64{at(3, 25, 9), at(4, 1, 17)}},
		{"from,to,end date,start date\na,b,2024-05-01,2024-03-01\n", "", []float64{at(3, 1, 0), at(3, 1, 0)}},
		{"from,to,birth year,travel time\na,b,1970,35\n", "", nil},
	} {
		net, err := loadText(c.text, options{Time: c.pick})
		must(t, err)
		var times []float64
		for record := range net.Records() {
			times = append(times, record.Time)
			if record.Weight != 1 {
				t.Errorf("%q has the weight %v", c.text, record.Weight)
			}
		}
		var span []float64
		if net.HasTimes() {
			span = []float64{slices.Min(times), slices.Max(times)}
		}
		if !slices.Equal(span, c.want) {
			t.Errorf("%q with the time %q has the times %v, want %v", c.text, c.pick, times, c.want)
		}
	}
	_, err := loadText(calls, options{Time: "kind"})
	wantError(t, err, "line 2", `"call"`)
}

// attributesOf spells the values of the first nodes or links, as in "type=drug,gene".
func attributesOf(attributes []engine.Attribute, count int) string {
	var parts []string
	for _, attribute := range attributes {
		var values []string
		for i := range count {
			values = append(values, attribute.Value(i))
		}
		parts = append(parts, attribute.Name+"="+strings.Join(values, ","))
	}
	return strings.Join(parts, " ")
}

func TestColumnsBecomeAttributes(t *testing.T) {
	const graph = "relation,y_id,y_name,y_type,x_id,x_name,x_type\n" +
		"binds,2,B,gene,1,A,drug\ncauses,3,C,disease,2,B,gene\n"
	for _, c := range []struct {
		opts           options
		links, ofNodes string
	}{
		{options{}, "A-B, B-C", "type=drug,gene,disease"},
		{options{Source: "y_id", Target: "x_id"}, "1-2, 2-3", "name=A,B,C type=drug,gene,disease"},
	} {
		net, err := loadText(graph, c.opts)
		must(t, err)
		got := []string{sketch(net), attributesOf(net.NodeAttributes(), 3), attributesOf(net.LinkAttributes(), 2)}
		if want := []string{c.links, c.ofNodes, "relation=binds,causes"}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestManyLinksShareTheirRow(t *testing.T) {
	names := make([]string, 300)
	for i := range names {
		names[i] = fmt.Sprint("n", i)
	}
	text := "who,text\n" + strings.Join(names, ";") + "," + strings.Repeat("x", 2000) + "\n"
	net, err := loadText(text, options{Together: "who"})
	must(t, err)
	if net.NumLinks() != 300*299/2 || len(net.LinkAttributes()[0].Value(net.NumLinks()-1)) != 2000 {
		t.Errorf("%d links with %d attributes", net.NumLinks(), len(net.LinkAttributes()))
	}
}

func TestAttributesFromNodeTables(t *testing.T) {
	for _, c := range []struct {
		name, links  string
		tables       []string
		twoMode      bool
		want, values string
	}{
		{
			"every further column", "1 2\n", []string{"id,label,age,club\n1,Ann,30,x\n2,Bo,N/A,y\n"}, false,
			"Ann-Bo", "age=30, club=x,y",
		},
		{"repeated", "1 2\n", []string{"id,name,a\n1,Ann,x\n", "id,name,b\n2,Bo,y\n"}, false, "Ann-Bo", "a=x, b=,y"},
		{"ids not first", "p q\n", []string{"size,code\n5,p\n6,q\n"}, false, "p-q", "size=5,6"},
		{
			"header in a comment", "0 1\n", []string{"# index, name, _pos\n0,Ann,n\n1,Bo,s\n"}, false, "Ann-Bo",
			"_pos=n,s",
		},
		{"classes are no names", "1 2\n", []string{"1 7\n2 7\n3 7\n"}, false, "1-2, 3", "column 2=7,7"},
		{"one name a line", "1 3\n", []string{"Lee, Ann\n\nCy O'Hara; Jr\n"}, false, "Cy O'Hara; Jr-Lee, Ann", ""},
		{"one name a line, from 0", "0 1\n", []string{"Ann Lee\nBo\nCy\n"}, false, "Ann Lee-Bo, Cy", ""},
		{"rows in order", "0 1\n", []string{"name,group\nAnn,1\nBo,2\n"}, false, "Ann-Bo", "group=1,2"},
		{"names before ids", "0 1\n", []string{"2\nAnn\t1\nBo\t0\n"}, false, "Ann-Bo", ""},
		{
			"the second side", "user,movieId\n1,1\n2,1\n", []string{"movieId,title\n1,Jaws\n2,Up\n"}, true,
			"1-Jaws*, 2-Jaws*, Up*", "",
		},
		{
			"a side's names in order", "% bip\n1 1\n2 1\n3 2\n", []string{"a\nb\nc\n", "x\ny\n"}, false,
			"a-x*, b-x*, c-y*", "",
		},
	} {
		opts := options{TwoMode: c.twoMode}
		for _, table := range c.tables {
			opts.NodeTables = append(opts.NodeTables, writeFile(t, "nodes.txt", table))
		}
		net, err := loadText(c.links, opts)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if values := attributesOf(net.NodeAttributes(), 2); sketch(net) != c.want || values != c.values {
			t.Errorf("%s: got %q with %q, want %q with %q", c.name, sketch(net), values, c.want, c.values)
		}
	}
	_, err := loadText("1 4\n", datasets.Options{NodeTable: writeFile(t, "names.txt", "Ann\nBo\nCy\n")})
	wantError(t, err, "in order", "ends at 3 and they at 4")
}
