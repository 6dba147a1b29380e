package engine_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"clx/datasets"
	"clx/engine"
)

// shared holds reference results from NetworkX and SciPy, and networks that may not be redistributed.
const shared = "../../shared/"

func readReference(t *testing.T, name string) (header []string, rows [][]string) {
	t.Helper()
	file, err := os.Open(shared + "expected/" + name + ".csv")
	if err != nil {
		t.Skipf("the reference results are not beside this checkout: %v", err)
	}
	defer func() { _ = file.Close() }()
	all, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return all[0], all[1:]
}

func open(t testing.TB, network string) *engine.Analysis {
	t.Helper()
	net, err := datasets.Load(t.Context(), network, datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a, err := engine.NewAnalysis(net, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func named(t *testing.T, a *engine.Analysis, source, target string) engine.Pair {
	t.Helper()
	u, errU := a.Network().Node(source)
	v, errV := a.Network().Node(target)
	if errU != nil || errV != nil {
		t.Fatal(errU, errV)
	}
	return engine.NewPair(u, v)
}

func agrees(got float64, reference string, relative float64) bool {
	want, err := strconv.ParseFloat(reference, 64)
	return err == nil && math.Abs(got-want) <= relative*want
}

func TestEveryPairEqualsNetworkX(t *testing.T) {
	for _, network := range []string{"karate", "lesmis"} {
		header, rows := readReference(t, "all-pairs-"+network)
		a := open(t, network)
		for column := 2; column < len(header); column++ {
			ranking, err := a.Rank(t.Context(), header[column], engine.Scope{}, 0)
			if err != nil {
				t.Fatal(err)
			}
			scores := map[engine.Pair]float64{}
			for _, row := range ranking.Rows {
				scores[row.Pair] = row.Score
			}
			for _, row := range rows {
				if got := scores[named(t, a, row[0], row[1])]; !agrees(got, row[column], 1e-9) {
					t.Fatalf("%s: %s(%s,%s) = %v, want %s", network, header[column], row[0], row[1], got, row[column])
				}
			}
		}
	}
}

func TestTopPairsOfLargeNetworksEqualSciPy(t *testing.T) {
	if testing.Short() {
		t.Skip("the large networks are left out of a short run")
	}
	for _, network := range []string{"power", "facebook", "condmat", "enron", "slashdot", "caida"} {
		t.Run(network, func(t *testing.T) {
			_, rows := readReference(t, "top100-"+network)
			path := shared + "data/networks/" + network + ".txt.gz"
			if network == "power" {
				path = shared + "data/accuracy/power.mtx"
			}
			a := open(t, path)
			for ; len(rows) > 0; rows = rows[100:] {
				id, list := rows[0][0], []engine.Pair(nil)
				for _, row := range rows[:100] {
					list = append(list, named(t, a, row[2], row[3]))
				}
				ranking, err := a.Rank(t.Context(), id, engine.Scope{}, 100)
				if err != nil {
					t.Fatal(err)
				}
				own, err := a.Scores(t.Context(), id, list)
				if err != nil {
					t.Fatal(err)
				}
				for i, row := range rows[:100] {
					if !agrees(ranking.Rows[i].Score, row[4], 1e-8) || !agrees(own[i], row[4], 1e-8) {
						t.Fatalf("%v: that rank scores %v, and that pair %v", row, ranking.Rows[i].Score, own[i])
					}
				}
			}
		})
	}
}

func BenchmarkPaperMatrix(b *testing.B) {
	draw, _ := datasets.Draws("ba:n=100,m=3", 1)
	plan := engine.MatrixPlan{Draw: draw, Methods: []string{"G", "H", "J", "Ad", "RA"}, Count: 10, Runs: 30}
	for b.Loop() {
		if _, err := engine.Matrix(b.Context(), plan, engine.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
