package datasets_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestLoadingStaysWithinItsMemory(t *testing.T) {
	const memory = 4 << 20
	names := func(format string) string {
		var text strings.Builder
		for i := range 3000 {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	bomb := strings.Repeat(gzipped(t, strings.Repeat("1 2\n", 1<<16)), 400)
	long := strings.Repeat("x", 20_000)
	for _, c := range []struct{ name, network, text, want string }{
		{name: "Pajek", text: "*Vertices 20000000\n*Edges\n1 2\n", want: "20,000,000 nodes would need"},
		{name: "DL", text: "dl n=20000000\ndata:\n", want: "20,000,000 nodes"},
		{name: "two-mode DL", text: "dl nr=5 nc=20000000\ndata:\n", want: "20,000,005 nodes"},
		{name: "Matrix Market", text: "%%MatrixMarket matrix coordinate pattern general\n9 9 90000000\n",
			want: "90,000,000 links"},
		{name: "METIS", network: writeFile(t, "x.metis", "20000000 1\n2 3\n1\n"), want: "20,000,000 nodes and 1 link"},
		{name: "generator", network: "er:n=20000,p=0.5", want: "20,000 nodes and 99,995,000 links"},
		{name: "DOT product", text: "graph { {" + names("a%d ") + "} -- {" + names("b%d ") + "} }",
			want: "9,000,000 links"},
		{name: "DOT default", text: "graph { edge [k=" + long + "] " + names("a -- b%d ") + "}",
			want: "fills the limit"},
		{name: "piped bomb", text: bomb, want: "fills the limit"},
		{name: "bomb on disk", network: writeFile(t, "x.gz", bomb), want: "fills the limit"},
		{name: "one JSON value", text: `{"a":[` + strings.Repeat("0,", 1<<19), want: "fills the limit"},
		{name: "workbook's texts", text: rawWorkbook(t, strings.Repeat(long, 100), ""), want: "fills the limit"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.network == "" {
				c.network = "-"
			}
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := load(t.Context(), c.network, options{Memory: memory, Stdin: strings.NewReader(c.text)})
			runtime.ReadMemStats(&after)
			wantError(t, err, "does not fit in memory", c.want, "--memory")
			// This counts garbage, the readers' buffers and the guessing of the format too, hence the margin.
			// Short runs are for the race detector, under which programs allocate more.
			if used := after.TotalAlloc - before.TotalAlloc; used > 8*memory && !testing.Short() {
				t.Errorf("allocated %d bytes before refusing", used)
			}
		})
	}
	mustLoad(t, "er:n=1000,p=0.01", options{Memory: memory})
}
