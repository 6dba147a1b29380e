package datasets_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"clx/datasets"
	"clx/engine"
)

var hostileNames = []string{
	"=1+1",
	"'=1+1",
	"+cmd",
	"@x",
	"-5",
	"-",
	"<b>",
	"a\"b",
	`"`,
	`a" b`,
	"\x1b[31m",
	`\x1b[31m`,
	"\u009b1m",
	"a\nb",
	"a\r\nb",
	"\t",
	"",
	" ",
	" a",
	"a ",
	"a",
	`\`,
	`a\`,
	`\"`,
	`\N`,
	"a,b",
	"a;b",
	"a|b",
	"# a",
	"#a",
	"%a",
	"% a",
	"// a",
	"```",
	"&amp;",
	"&#34;",
	"R&D",
	"007",
	"7",
	"1.0",
	"1",
	"é",
	"e\u0301",
	"東京",
	"😀",
	"\xff",
	"\x00",
	"\ufeffa",
	"\u202ea",
	"\ufffd",
	"\u00a0",
	"{a}",
	"]",
	"*Edges",
	"source",
	"target",
	"Total",
	"node",
	"a -- b",
	"(blank)",
	"NaN",
	"'a'",
	"a pp b",
}

func hasControls(text string) bool {
	return !utf8.ValidString(text) ||
		strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' })
}

func checkRoundTrip(t testing.TB, net *engine.Network, format string, conjectures []datasets.Conjecture) {
	t.Helper()
	text := exported(t, net, format, conjectures)
	if hasControls(text) {
		t.Fatalf("the %s holds a control character:\n%q", format, text)
	}
	back, err := loadText(text, options{})
	if err != nil {
		t.Fatalf("%s: %v\n%s", format, err, text)
	}
	if sketch(back) != sketch(net) || back.NumNodes() != net.NumNodes() ||
		(back.TwoMode() != net.TwoMode() && net.NumNodes() > 0) {
		t.Fatalf("%s read back as\n%q, not\n%q, from\n%s", format, sketch(back), sketch(net), text)
	}
}

func randomNetwork(t *testing.T, random *rand.Rand, size int) (*engine.Network, []datasets.Conjecture) {
	var spec engine.Spec
	twoMode, weights := random.IntN(3) == 0, []float64{1, 0.1, 1.234, 1e-7, 1e21, 1234, math.Pi}[:1+6*random.IntN(2)]
	for _, i := range random.Perm(len(hostileNames))[:size] {
		if spec.Nodes = append(spec.Nodes, hostileNames[i]); twoMode {
			spec.SecondSide = append(spec.SecondSide, random.IntN(2) == 0)
		}
	}
	for a := range int32(size) {
		for b := range a {
			if random.IntN(size) < 2 && (!twoMode || spec.SecondSide[a] != spec.SecondSide[b]) {
				spec.Arcs = append(spec.Arcs, engine.Arc{From: a, To: b, Weight: weights[random.IntN(len(weights))]})
			}
		}
	}
	net, err := engine.NewNetwork(spec)
	must(t, err)
	var conjectures []datasets.Conjecture
	for rank := range size * random.IntN(2) {
		p := engine.NewPair(random.IntN(size), random.IntN(size))
		if p.A != p.B && !net.Linked(p) && (!twoMode || net.OnSecondSide(p.A) != net.OnSecondSide(p.B)) {
			conjectures = append(
				conjectures,
				datasets.Conjecture{
					Pair:   p,
					Method: []string{"G", "RA"}[rank%2],
					Rank:   rank + 1,
					Score:  random.Float64(),
				},
			)
		}
	}
	return net, conjectures
}

func TestExportsReadBackAsTheSameNetwork(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 150 {
		net, conjectures := randomNetwork(t, random, []int{0, 1, 2, 2, 3, 3, 4, 5, 8, len(hostileNames)}[round%10])
		for _, format := range writableFormats() {
			checkRoundTrip(t, net, format, conjectures)
		}
	}
}

func pathWithConjectures(t testing.TB) (*engine.Network, []datasets.Conjecture) {
	net, err := loadText("a b 2\nb c\n", options{})
	must(t, err)
	return net, []datasets.Conjecture{
		{Pair: engine.Pair{A: 0, B: 2}, Method: "G", Rank: 3, Score: 0.5},
		{Pair: engine.Pair{A: 2, B: 0}, Method: "RA", Rank: 1, Score: 1e-7},
	}
}

func TestConjecturalLinksAreLeftOutUnlessKept(t *testing.T) {
	net, conjectures := pathWithConjectures(t)
	for _, format := range writableFormats() {
		text := exported(t, net, format, conjectures)
		t.Run(format, func(t *testing.T) {
			runCases(t, []readCase{
				{name: "left out", text: text, want: "a-b:2, b-c", note: "--keep-conjectural"},
				{
					name: "kept",
					text: text,
					opts: options{KeepConjectural: true},
					want: "a-b:2, a-c, b-c",
					note: "Kept 1 link",
				},
			})
		})
	}
}

func TestOnePairCarriesEveryMethodAsNumbers(t *testing.T) {
	type link struct {
		Source, Target, Method string
		Conjectural            bool
		Rank                   int
		Score                  float64
		RankG                  int     `json:"rank_G"`
		ScoreG                 float64 `json:"score_G"`
	}
	var got struct{ Links []link }
	net, conjectures := pathWithConjectures(t)
	must(t, json.Unmarshal([]byte(exported(t, net, "json", conjectures)), &got))
	want := []link{{Source: "a", Target: "b"}, {Source: "b", Target: "c"}, {"a", "c", "RA G", true, 1, 1e-7, 3, 0.5}}
	if !slices.Equal(got.Links, want) {
		t.Errorf("got %+v; want %+v", got.Links, want)
	}
	for format, part := range map[string]string{
		"gml": "score 1.0e-07", "dot": `score="1e-07"`, "graphml": `attr.name="rank_G" attr.type="int"`, "gexf": `title="score" type="double"`,
		"pajek": "method=RA G; rank=1", "csv": "a,c,1,Undirected,true,RA G,1,1e-07,3,0.5,1,1e-07\n",
	} {
		if text := exported(t, net, format, conjectures); !strings.Contains(text, part) {
			t.Errorf("the %s lacks %s:\n%s", format, part, text)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteRefusals(t *testing.T) {
	net, _ := pathWithConjectures(t)
	for want, c := range map[string]datasets.Conjecture{
		"linked already":  {Pair: engine.Pair{A: 0, B: 1}},
		"different nodes": {Pair: engine.Pair{A: 0, B: 9}},
		"not finite":      {Pair: engine.Pair{A: 0, B: 2}, Score: math.NaN()},
	} {
		wantError(t, datasets.Write(&bytes.Buffer{}, net, "gml", []datasets.Conjecture{c}), want)
	}
	wantError(t, datasets.Write(&bytes.Buffer{}, net, "sif", nil), `"sif"`, "graphml")
	wantError(t, datasets.Write(fullDisk{}, net, "gml", nil), "no space")
	wantError(t, datasets.WriteCSV(fullDisk{}, slices.Values([][]string{{"a"}})), "no space")
}

func TestOutputFormat(t *testing.T) {
	for path, want := range map[string]string{"a.CSV": "csv", "x.y/a.net": "pajek", "a.gv": "dot", "a.graphml": "graphml"} {
		if got, err := datasets.OutputFormat(path); got != want || err != nil {
			t.Errorf("%s gave %q, %v; want %s", path, got, err, want)
		}
	}
	for _, path := range []string{"a", "a.xlsx", "a.csv.gz"} {
		_, err := datasets.OutputFormat(path)
		wantError(t, err, path, ".csv", ".gexf")
	}
}

func TestWriteCSVDefusesCells(t *testing.T) {
	given := []string{
		"=1+1",
		" =1",
		"+a",
		"-a",
		"@a",
		"\t=1",
		"-5",
		"-1e-3",
		"+2.5",
		"-Inf",
		"-1-1",
		"a-b",
		"\x1b[2J",
		"a,\"b\"",
		"a;=1",
		"",
		"é",
		"\xff",
	}
	want := []string{
		"'=1+1",
		"' =1",
		"'+a",
		"'-a",
		"'@a",
		`\t=1`,
		"-5",
		"-1e-3",
		"+2.5",
		"'-Inf",
		"'-1-1",
		"a-b",
		`\x1b[2J`,
		"a,\"b\"",
		"a;=1",
		"",
		"é",
		`\xff`,
	}
	var out bytes.Buffer
	must(t, datasets.WriteCSV(&out, slices.Values([][]string{given, given})))
	got, err := csv.NewReader(&out).ReadAll()
	if must(t, err); !reflect.DeepEqual(got, [][]string{want, want}) {
		t.Errorf("got  %q\nwant %q twice", got, want)
	}
}

func TestExportedCSVHoldsNoFormula(t *testing.T) {
	net, _ := randomNetwork(t, rand.New(rand.NewPCG(5, 6)), len(hostileNames))
	rows, err := csv.NewReader(strings.NewReader(exported(t, net, "csv", nil))).ReadAll()
	must(t, err)
	for _, cell := range slices.Concat(rows...) {
		if cell != "" && cell != "-5" && strings.ContainsAny(cell[:1], "=+-@") {
			t.Errorf("the cell %q is a formula", cell)
		}
	}
}
