package datasets_test

import (
	"regexp"
	"strings"
	"testing"

	"clx/datasets"
	"clx/datasets/internal/generate"
)

// largeSize matches what a header could rightly turn into more nodes than a fuzzer has time for.
var largeSize = regexp.MustCompile(`[1-9]\d{4,7}`)

// fuzzFormat checks that any input is either refused in one clean line or read as a network that
// survives an export. An empty format is detected.
func fuzzFormat(f *testing.F, format string, seeds ...string) {
	seeds = append(seeds, caseTexts(formatCases[format])...)
	for _, c := range keptCases {
		if c.format == format {
			seeds = append(seeds, c.text)
		}
	}
	for i, seed := range seeds {
		f.Add(seed, uint8(i%7))
	}
	writable := writableFormats()
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		if largeSize.MatchString(text) && format != "edgelist" {
			t.Skip()
		}
		net, err := loadText(text, options{Format: format, TwoMode: choice >= 192})
		if err != nil {
			if message := err.Error(); strings.Contains(message, "fault in clx") || hasControls(message) ||
				strings.Contains(message, "\n") {
				t.Fatalf("%q", message)
			}
			return
		}
		if notes := strings.Join(net.Notes(), " "); hasControls(notes) {
			t.Fatalf("%q", notes)
		}
		checkKeptOrNamed(t, net, writable[int(choice)%len(writable)])
	})
}

func caseTexts(cases []readCase) (texts []string) {
	for _, c := range cases {
		texts = append(texts, c.text)
	}
	return texts
}

func FuzzEdgeList(f *testing.F)      { fuzzFormat(f, "edgelist", caseTexts(columnCases)...) }
func FuzzMatrix(f *testing.F)        { fuzzFormat(f, "matrix") }
func FuzzAdjacencyList(f *testing.F) { fuzzFormat(f, "adjlist", "1 2 3\n\"a b\": c, d\n") }
func FuzzLGL(f *testing.F)           { fuzzFormat(f, "lgl") }
func FuzzMETIS(f *testing.F)         { fuzzFormat(f, "metis") }
func FuzzVOSviewer(f *testing.F)     { fuzzFormat(f, "vosviewer") }
func FuzzGML(f *testing.F)           { fuzzFormat(f, "gml") }
func FuzzGraphML(f *testing.F)       { fuzzFormat(f, "graphml") }
func FuzzGEXF(f *testing.F)          { fuzzFormat(f, "gexf") }
func FuzzPajek(f *testing.F)         { fuzzFormat(f, "pajek") }
func FuzzDL(f *testing.F)            { fuzzFormat(f, "dl") }
func FuzzMatrixMarket(f *testing.F)  { fuzzFormat(f, "mtx") }
func FuzzDOT(f *testing.F)           { fuzzFormat(f, "dot") }
func FuzzSIF(f *testing.F)           { fuzzFormat(f, "sif") }
func FuzzJSON(f *testing.F)          { fuzzFormat(f, "json") }

func FuzzDetection(f *testing.F) {
	seeds := []string{gzipped(f, "a b\n"), zipped(f, "x", "a b\n"), "\xff\xfea\x00 \x00b\x00", "a \xe9\r"}
	for _, format := range datasets.Formats() {
		seeds = append(seeds, caseTexts(formatCases[format.ID])...)
	}
	fuzzFormat(f, "", seeds...)
}

func FuzzNodeTable(f *testing.F) {
	f.Add("id,label\n1,Ann\n99,Bo\n")
	f.Add("1 Ann Lee\n2\n")
	f.Fuzz(func(t *testing.T, text string) {
		net, err := datasets.Load(t.Context(), "karate", options{NodeTable: "-", Stdin: strings.NewReader(text)})
		if err != nil && strings.Contains(err.Error(), "fault in clx") {
			t.Fatal(err)
		}
		if err == nil && net.NumLinks() != 78 {
			t.Fatalf("a node table left %d links", net.NumLinks())
		}
	})
}

func FuzzGeneratorSpec(f *testing.F) {
	for _, g := range datasets.Generators() {
		f.Add(g.Example)
	}
	slow := regexp.MustCompile(`[\d_]{4}|[\d.][eEpP]`)
	f.Fuzz(func(t *testing.T, spec string) {
		if !generate.IsSpec(spec) || slow.MatchString(spec) {
			t.Skip()
		}
		if drawn, err := generate.Draw(t.Context(), spec, 1, 0, 0); err == nil {
			if net := mustLoad(t, drawn.Name, options{}); net.NumLinks() != len(drawn.Arcs) {
				t.Fatalf(
					"%s drew %d links, but its full name %s gives %d",
					spec,
					len(drawn.Arcs),
					drawn.Name,
					net.NumLinks(),
				)
			}
		}
	})
}
