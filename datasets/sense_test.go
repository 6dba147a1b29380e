package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// lines joins so many rows.
func lines(count int, row func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

func TestAGuessMustMakeSenseAsANetwork(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	invented := func(header, row string, p pairs) string { return header + invent(random, row, p(random)) }
	few := func() int { return int(1/(random.Float64()+0.01)) - 1 }
	for _, c := range []struct{ name, text, doubt, answer string }{
		{
			"counts that overlap", "plus,minus,where\n" + lines(300, func(i int) string {
				return fmt.Sprintf("%d,%d,p%d", max(0, few()), max(0, few()), i%7)
			}), "which columns", "",
		},
		{"ids and their labels", invented("id,name\n", "<row 1>,N<row 1>", among(9, 30)), "list of nodes", ""},
		{"a property of each row", invented("land,zone\n", "L<row>,<word 5>", among(9, 60)), "which columns", ""},
		{"a time series", invented("when,level\n", "<date 2006-01-02T15:04>,<amount>", among(9, 30)), "measure", ""},
		{"measures", invented("", "<amount>,<amount>,<amount>,<amount>,<amount>", among(9, 30)), "no network", ""},
		{
			"a design", "plot,seed,yield\n" + lines(30, func(i int) string {
				return fmt.Sprintf("p%d,s%d,%d.5", i/5, i%5, i)
			}), "which columns", "--source plot --target seed",
		},
		{
			"a block of measures", invented("who,age,visits,falls,aids\n",
				"N<row>,<of 61/75/83>,<int 4>,<of 0/0/1>,<of 0/1>",
				among(9, 30)), "matrix", "",
		},
		{
			"small numbers in a wide table",
			invented("", "<amount>,<int 9>,<of x/y>,<a>,<b>,<amount>,<int 5>", among(40, 400)),
			"which columns", "--source 4 --target 5",
		},
		{
			"ids of two kinds", invented("BillId,SlotId\n", "<a>,<b>", across(30, 200, 150)),
			"same node", "--two-mode",
		},
		{
			"numbered kinds", invented("", "<a> <b> <of 0/1/2/3>", among(90, 300)),
			"with 0", "--weight none --relation 3",
		},
		{
			"every pair has a row", "ego,alter,likes,helps\n" + lines(36, func(i int) string {
				return fmt.Sprintf("%d,%d,%d,%d", i/6, i%6, i%5/4, i%2)
			}), "with 0", "--weight likes",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := readText(t, c.text, options{})
			wantError(t, err, c.doubt)
			if asked := answers(err); c.answer != "" && (asked == nil || asked[0] != c.answer) {
				t.Errorf("the answers are %q; want %q first", asked, c.answer)
			}
		})
	}
}

func TestTheWholeFileIsSampled(t *testing.T) {
	const rows = 9000
	kindFirst := lines(rows, func(i int) string {
		if i < 5500 { // the links of the first kind all lead to one node, so its start is no network
			return fmt.Sprintf("is\tn%d\tthing", i)
		}
		return fmt.Sprintf("k%d\tn%d\tn%d", i/1000, i%300, (7*i+1)%311)
	})
	reading, err := readText(t, kindFirst, options{})
	asked := answers(err)
	if got := roleLetters(reading.Columns); got != ".st" && (asked == nil || asked[0] != "--source 2 --target 3") {
		t.Errorf("from a pipe, the roles are %s: %v %q", got, err, answers(err))
	}
	net := mustLoad(t, writeFile(t, "sorted.tsv", kindFirst), options{})
	if got := net.Columns(); got.Source != "column 2" || got.Target != "column 3" || got.Relation != "column 1" {
		t.Errorf("from a file, the columns are %+v", got)
	}
}

func TestKindsOfTriples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for row, want := range map[string]string{
		"<a name>\t<word 6>\t<b name>": "column 2",
		"<a name>\t<b name>\t<word 6>": "column 3",
		"<a>\t<word 4>\t9<b>":          "column 2",
		"<a tag> <int 6> <b tag>":      "column 2",
		"<a> <b> <int 6>":              "", // which is a weight
	} {
		net, err := loadText(invent(random, row, among(80, 400)(random)), options{})
		if err != nil || net.Columns().Relation != want {
			t.Errorf("%q: %v; want kinds from %q", row, err, want)
		}
	}
}

func TestOddTables(t *testing.T) {
	runCases(t, []readCase{
		{
			name: "a run of targets", text: "who,f1,f2,age\na,b,c,30\nb,c,,40\n",
			opts: options{Source: "who", Target: "f1..f2"},
			want: "a-b, a-c, b-c", note: `each column from "f1" to "f2"`,
		},
		{
			name: "a run that holds the source", text: "p,q,r\na,b,c\n", opts: options{Source: "q", Target: "p..r"},
			refusal: "include that of --source",
		},
		{
			name: "a row of units", text: "from,to,km,kg\n-,-,km,kg\na,b,1,2\nb,c,3,4\n",
			want: "a-b, b-c", note: "second row",
		},
		{
			name: "one word among weights", text: "from,to,weight\na,b,heavy\nc,d,1\nd,e,2\ne,f,2\n",
			want: "a-b, c-d, d-e, e-f",
		},
		{
			name: "unknown words above a dense network", note: "for a header", want: "a-b:30, a-c:30",
			text: "cargo,carrier\n" + strings.Repeat("a,b\na,c\n", 30),
		},
		{name: "sums of lengths", text: "from,to,km\na,b,2\nTotal,,2\n", want: "a-b", note: "row of sums"},
		{name: "mistyped", text: "payer,payee\na,b\n", opts: options{Source: "payr"}, refusal: "--source payer"},
		{
			name: "a link that comes back", text: "% sym dynamic\n1 2 1 5\n2 1 -1 6\n1 2 1 7\n2 3 1 8\n2 3 -1 9\n",
			want: "1-2, 3",
		},
		{name: "a semicolon in a list", text: "from,to\na,\"[\"\"b; x\"\", \"\"c\"\"]\"\n", want: "a-b; x, a-c"},
	})
}
