package datasets_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"clx/datasets"
)

func benchmarkLoad(b *testing.B, network string) {
	b.ReportAllocs()
	for b.Loop() {
		mustLoad(b, network, options{})
	}
}

// randomEdgeList has ten lines for each node, in no order, which is the worst case for the cache.
func randomEdgeList(lines int, prefix string) string {
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for range lines {
		fmt.Fprintf(&text, "%s%d %s%d\n", prefix, random.IntN(lines/10), prefix, random.IntN(lines/10))
	}
	return text.String()
}

func BenchmarkLoadEdgeList(b *testing.B) {
	for _, lines := range []int{1_000_000, 10_000_000} {
		for _, names := range []struct{ kind, prefix string }{{"numeric", ""}, {"text", "user_"}} {
			b.Run(fmt.Sprintf("%s/%d", names.kind, lines), func(b *testing.B) {
				benchmarkLoad(b, writeFile(b, "links.txt", randomEdgeList(lines, names.prefix)))
			})
		}
	}
}

func BenchmarkLoadRealNetwork(b *testing.B) {
	for _, name := range []string{"facebook", "enron", "caida"} {
		b.Run(name, func(b *testing.B) { benchmarkLoad(b, sharedPath(b, "data", "networks", name+".txt.gz")) })
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, spec := range []string{"ba:n=1000000,m=5", "er:n=1000000,p=1e-5", "ws:n=1000000,k=10", "sbm:n=1000000,k=1000,pin=0.008,pout=2e-6"} {
		b.Run(spec, func(b *testing.B) { benchmarkLoad(b, spec) })
	}
}

func BenchmarkWriteCSVMillionRows(b *testing.B) {
	row := []string{"RA", "123456", "Valjean", "Mme Magloire", "0.1234567890123"}
	for b.Loop() {
		must(b, datasets.WriteCSV(io.Discard, func(yield func([]string) bool) {
			for i := 0; i < 1_000_000 && yield(row); i++ {
			}
		}))
	}
}
