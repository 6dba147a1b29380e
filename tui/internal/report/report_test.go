package report

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func analyse(t *testing.T, network string) *engine.Analysis {
	return must(engine.NewAnalysis(must(datasets.Load(t.Context(), network, datasets.Options{})), engine.Options{}))
}

func written(t *testing.T, r Report, format string) string {
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestNumbersCarryTwelveDigitsOrAreUndefined(t *testing.T) {
	got := string(must(json.Marshal([]number{2.0 / 3, 28, 1e-30, number(math.NaN()), number(math.Inf(1))})))
	if want := "[0.666666666667,28,1e-30,null,null]"; got != want || number(math.NaN()).String() != "" {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestJSONStringsKeepTheirValueAndHoldNoControls(t *testing.T) {
	for _, name := range []string{"plain", `a"b\`, "\x1b[2J\n", "\u009b\x7f", "\u202e", "東京<&>"} {
		encoded := appendString(nil, name)
		var decoded string
		err := json.Unmarshal(encoded, &decoded)
		if err != nil || decoded != name || strings.ContainsFunc(string(encoded), text.Unsafe) {
			t.Errorf("%q became %q (%v)", name, encoded, err)
		}
	}
}

func TestRankingsStandSideBySideOnlyWhereTheyFit(t *testing.T) {
	a := analyse(t, "karate")
	r := Rankings(a.Network(), engine.Scope{}, []*engine.Ranking{
		must(a.Rank(t.Context(), "G", engine.Scope{}, 1)), must(a.Rank(t.Context(), "RA", engine.Scope{}, 1)),
	})
	r.Width = 50
	got := written(t, r, Table)
	if !strings.Contains(got, "G conductance       RA resource allocation\n"+
		"1  3 – 34  4.726    1  3 – 34        1.567\n") {
		t.Errorf("at 50 cells:\n%s", got)
	}
	r.Width = 40
	if got := written(t, r, Table); !strings.Contains(got, "1  3 – 34  4.726\n\nRA resource allocation\n") {
		t.Errorf("at 40 cells:\n%s", got)
	}
}

func TestAShortlistIsNamedInEveryFormat(t *testing.T) {
	net := analyse(t, "karate").Network()
	r := Rankings(net, engine.Scope{}, []*engine.Ranking{
		{Method: "Blend", Shortlisted: true, Rows: []engine.Row{{Pair: engine.Pair{B: 9}, Score: 0.5}}},
	})
	for format, want := range map[string]string{
		Table: "(shortlist)", CSV: "Blend,1,1,10,0.5,false,true", JSON: `"shortlisted": true`,
	} {
		if got := written(t, r, format); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestARankTooCostlyToFindIsABound(t *testing.T) {
	evidence := must(Gather(t.Context(), analyse(t, "karate"), engine.Pair{A: 2, B: 33}))
	evidence.Findings = []Finding{{Standing: engine.Standing{Method: "G", Score: 1, Beyond: 1000}}}
	for format, want := range map[string]string{
		Table: "> 1,000", CSV: ",G,1,,1000,", JSON: "\"rank\": null,\n      \"rank_beyond\": 1000",
	} {
		if got := written(t, Explanation(evidence), format); !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

func TestSectionsKeepWithinAnyWidthAndSumUpLongLists(t *testing.T) {
	// In a clique of 30, a pair has 28 common neighbours with equal shares: 11 are listed, and 17 summed.
	clique, pair := analyse(t, "er:n=30,p=1"), engine.Pair{A: 0, B: 1}
	evidence := must(Gather(t.Context(), clique, pair))
	for _, id := range []string{"G", "RA"} {
		evidence = evidence.With(must(Find(t.Context(), clique, pair, id)))
	}
	for _, width := range []int{0, 1, 20, 40, 76} {
		for _, section := range evidence.Sections(width) {
			line := slices.MaxFunc(append(section.Lines, section.Title), func(a, b string) int {
				return text.Width(a) - text.Width(b)
			})
			if text.Width(line) > width {
				t.Errorf("%q is wider than %d", line, width)
			}
		}
	}
	common := evidence.Sections(76)[1]
	last := common.Lines[len(common.Lines)-1]
	if common.Title != "28 common neighbours" || !strings.Contains(last, "60.7%") ||
		!strings.HasSuffix(last, "17 others") {
		t.Errorf("got %+v", common)
	}
}

func TestAWideMatrixContinuesBelow(t *testing.T) {
	result := &engine.MatrixResult{Removers: []string{"G"}, Runs: 2, Cells: make([][]engine.Cell, 1)}
	for _, method := range engine.Methods() {
		result.Restorers = append(result.Restorers, method.ID)
		result.Cells[0] = append(result.Cells[0], engine.Cell{Q: engine.Measure{Mean: 12.34, SD: 1}})
	}
	got := written(t, Matrix("net", 10, result), Table)
	if strings.Count(got, "12.34 ±1.00") != len(result.Restorers) ||
		slices.ContainsFunc(strings.Split(got, "\n"), func(l string) bool {
			return text.Width(l) > 80
		}) {
		t.Errorf("got\n%s", got)
	}
}

func TestRestorationCurvesRunFromOneLinkToAll(t *testing.T) {
	// Five tied candidates hold the one removed link, so the first link created recovers a fifth of it.
	r := &engine.Restoration{
		Method: "G", Links: make([]engine.RestoredLink, 1), Candidates: 5, Curve: []engine.Point{{}, {}, {X: 5, Y: 1}},
	}
	for _, series := range RestorationCurves([]*engine.Restoration{r}).Series {
		points := series.Points
		if points[0] != (engine.Point{X: 1, Y: 0.2}) || points[len(points)-1] != (engine.Point{X: 5, Y: 1}) {
			t.Errorf("%s: %v", series.Name, points)
		}
	}
}

func TestSaveExportGoesByExtension(t *testing.T) {
	net, folder := analyse(t, "florentine").Network(), t.TempDir()
	for name, want := range map[string]string{"map.SVG": "<svg", "net.graphml": "<graphml"} {
		path := filepath.Join(folder, name)
		_, err := SaveExport(t.Context(), path, nil, Export{Export: datasets.Export{Network: net}})
		if err != nil || !strings.Contains(string(must(os.ReadFile(path))), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	_, err := SaveExport(t.Context(), filepath.Join(folder, "map.png"), nil, Export{})
	if err == nil || !strings.Contains(err.Error(), ".svg") {
		t.Errorf("got %v", err)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.ErrUnsupported }

func TestAFailedWriteIsReported(t *testing.T) {
	for _, format := range Formats() {
		if err := Catalogue().Write(fullDisk{}, format); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}
