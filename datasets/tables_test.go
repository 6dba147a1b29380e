package datasets_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"clx/datasets"
)

type options = datasets.Options

var edgeListCases = []readCase{
	{name: "spaces", text: "a b\nb  c\n", want: "a-b, b-c", note: "edge list separated by spaces"},
	{name: "one node", text: "a\n", want: "a", note: "only one name"},
	{name: "names are text", text: "007 7\n7 7.0\n", want: "007-7, 7-7.0"},
	{name: "SNAP", text: "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3\n", want: "1-2, 2-3"},
	{
		name: "KONECT two-mode",
		text: "% bip unweighted\n% 3 2 2\n1 1 \n1 2 \n2 2 \n",
		want: "1-1 (side 2)*, 1-2 (side 2)*, 2-2 (side 2)*",
	},
	{name: "KONECT times", text: "% sym\n1 2 3 1700000000\n2 3\n", want: "1-2:3, 2-3", note: "times from column 4"},
	{
		name: "NetworkX dicts",
		text: "a b {'note': 'x, y: }', 'weight': 2.5}\nb c {}\nc d {'weight': np.float64(3.0), 'p': (1, 2)}\n",
		want: "a-b:2.5, b-c, c-d:3",
	},
	{
		name: "NetworkX dicts after commas",
		text: "a a,b,{'k': 1, 'cost': 4}\nb,c,{}\n",
		opts: options{Weight: "cost"},
		want: "a a-b:4, b-c",
	},
	{name: "STRING", text: "protein1 protein2 combined_score\np q 900\nq r 150\n", want: "p-q:900, q-r:150"},
	{name: "some weights", text: "a b 2\nb c\n", want: "a-b:2, b-c", note: "Gave weight 1 to 1 row"},
	{name: "trailing comment", text: "a b # old friends\nb c\n", want: "a-b, b-c"},
	{name: "tabs and spaces", text: "a\tb\nb c\n", want: "a-b, b-c"},
	{name: "aligned with tabs", text: "a\t\tbbbb\nbbbb\tc\n", want: "a-bbbb, bbbb-c"},
	{name: "tabs keep spaces", text: "New York\tSão Paulo\nSão Paulo\t東京\n", want: "New York-São Paulo, São Paulo-東京"},
	{name: "commas inside tabs", text: "Ng, A\tLee, B\nLee, B\tOz, C\n", want: "Lee, B-Ng, A, Lee, B-Oz, C"},
	{name: "quoted among spaces", text: "\"a a\" b\nb \"c,c\"\n", want: "a a-b, b-c,c"},
	{name: "single quotes", text: "'a, a','b'\n'b','c'\n", want: "a, a-b, b-c"},
	{name: "apostrophes", text: "O'Hara,d'Arc\nd'Arc,'t Hooft\n", want: "'t Hooft-d'Arc, d'Arc-O'Hara"},
	{
		name: "mark, padding and CRLF",
		text: "\xEF\xBB\xBFSource, Target\r\n\"Ng, A\",Bo\r\n\"Bo\",Cy\r\n",
		want: "Bo-Cy, Bo-Ng, A",
	},
	{name: "doubled quote and line break", text: "source,target\n\"a\"\"b\",\"c\nd\"\n", want: "a\"b-c\nd"},
	{
		name: "hashtags",
		text: "#go,#rust\n# a remark\n#rust,#zig\n",
		want: "#go-#rust, #rust-#zig",
		note: "1 comment line",
	},
	{name: "link commented out", text: "1,2\n#2,3\n3,4\n", want: "1-2, 3-4"},
	{name: "Excel's sep line", text: "sep=;\na,1;b\n", want: "a,1-b"},
	{name: "bars", text: "a|b|2\nb|c|3\n", want: "a-b:2, b-c:3"},
	{name: "columns in any order", text: "WEIGHT,Id,TARGET,SOURCE\n2,0,b,a\n", want: "a-b:2", note: `kept "Id"`},
	{name: "from and to", text: "year,From,To\n1999,a,b\n", want: "a-b"},
	{name: "year is no weight", text: "source,target,year\na,b,1999\n", want: "a-b", note: `times from "year"`},
	{name: "header of nouns", text: "person,friend\nAnn,Bo\n", want: "Ann-Bo", note: "--no-header"},
	{name: "header of twins", text: "id,Gene A,Gene B\n1,p,q\n", want: "p-q"},
	{name: "header above numbers", text: "left,right\n1,2\n", want: "1-2"},
	{name: "header above weights", text: "left,right,calls\na,b,2\n", opts: options{Weight: "calls"}, want: "a-b:2"},
	{name: "twins that are nodes", text: "node1 node2\nnode3 node4\n", want: "node1-node2, node3-node4"},
	{name: "words that are nodes", text: "start end\nend x\n", want: "end-start, end-x"},
	{name: "doubtful header", text: "left,right\na,b\n", want: "a-b, left-right", note: "use --header"},
	{name: "header by flag", text: "left,right\na,b\n", opts: options{Header: datasets.HeaderPresent}, want: "a-b"},
	{
		name: "no header by flag",
		text: "source,target\n",
		opts: options{Header: datasets.HeaderAbsent},
		want: "source-target",
	},
	{
		name: "title and empty rows",
		text: "My network,,\nMade on,Monday,\n,,\n\nsource,target,weight\na,b,2\n,,\n",
		want: "a-b:2",
		note: "Skipped 2 rows above",
	},
	{
		name: "title without header",
		text: "Who knows whom here\n1 2\n2 3\n",
		want: "1-2, 2-3",
		note: "Skipped 1 row above",
	},
	{
		name: "two files joined",
		text: "source,target\na,b\n\xEF\xBB\xBFsource,target\nb,c\n",
		want: "a-b, b-c",
		note: "repeating the header",
	},
	{name: "pandas index", text: ",left,right\n0,a,b\n1,b,c\n", want: "a-b, b-c"},
	{name: "R row names", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", want: "a-b, b-c"},
	{name: "isolated nodes", text: "z\na b\nb c\ny\n", want: "a-b, b-c, y, z", note: "2 rows with only one name"},
	{name: "sums", text: "source,target,weight\na,b,2\nTotal,,2\n", want: "a-b:2", note: "1 row of sums"},
	{name: "lookalikes", text: "Ann,Bo\nann,Bo\n", want: "Ann-Bo, ann-Bo", note: `"Ann" and "ann"`},
	{
		name: "columns by number",
		text: "x a 2 b\ny b 3 c\n",
		opts: options{Source: "2", Target: "4", Weight: "3"},
		want: "a-b:2, b-c:3",
	},
	{name: "columns by name", text: "k,who,whom\n1,a,b\n", opts: options{Source: "WHO", Target: "whom"}, want: "a-b"},
	{name: "no weights", text: "a b -1\nb c 0\n", opts: options{Weight: "none"}, want: "a-b, b-c"},
	{name: "two-mode by column", text: "ann e1\nbo e1\n", opts: options{TwoMode: true}, want: "ann-e1*, bo-e1*"},
	{name: "two-mode either way", text: "ann e1\ne1 bo\n", opts: options{TwoMode: true}, want: "ann-e1*, bo-e1*"},
	{name: "decimal commas", text: "a;b;1,5\nb;c;1.234\nc;d;1.234,5\n", want: "a-b:1.5, b-c:1234, c-d:1234.5"},
	{name: "decimal commas among spaces", text: "a b 1,5\nb c 2,25\n", want: "a-b:1.5, b-c:2.25"},
	{name: "thousands", text: "a,b,\"1,234\"\nb,c,0.5\n", want: "a-b:1234, b-c:0.5"},
	{name: "arrows", text: "a -> b 2\nc -> d 3\n", want: "a-b:2, c-d:3"},
	{name: "relation between", text: "a,knows,b\nb,knows,c\n", want: "a-b, b-c", note: "column 1 to column 3"},
	{name: "relation after", text: "a b friend\nb c foe\na c foe\n", want: "a-b, a-c, b-c", note: "kept column 3"},
	{name: "u and v", text: "u,v\nAnn,Bo\n", want: "Ann-Bo"},
	{name: "two links of ones", text: "0 1 1\n1 0 1\n", want: "0-1"},
	{name: "empty", text: "\n \n", want: "", note: "holds no nodes"},
	{
		name: "adjacency list",
		file: "x.adjlist",
		text: "# by NetworkX\n1 2 3 4\n2 3\n5\n",
		want: "1-2, 1-3, 1-4, 2-3, 5",
	},
	{name: "misleading extension", file: "x.gml", text: "a b\nb c\n", want: "a-b, b-c"},

	{name: "unquoted comma", text: "source,target\na,b\nNg, A,b\n", refusal: "line 3…3 cells…quotes"},
	{name: "unquoted space", text: "a b\nNew York b\nb c\n", refusal: "line 2…quotes"},
	{
		name:    "spaces in every name",
		text:    "Ann Lee x\nAnn Lee y\nBo Ng x\nBo Ng z\n",
		refusal: `line 1…"Ann Lee"…--source 1`,
	},
	{name: "header that is also a node", text: "x,y,z\nx,b,1\n", refusal: "line 1…--header"},
	{name: "neighbours", text: "1 2 3 4 5\n2 3\n", refusal: "line 2…adjlist"},
	{name: "open quote", text: "a,b\n\"b,c\nc,d\n", refusal: "line 2…never closes"},
	{name: "cut in a row", text: "10 11\n11 12\n1", refusal: "line 3…cut short"},
	{name: "one column", text: "a\nb\n", refusal: "only one column"},
	{
		name:    "unknown column",
		text:    "source,target\na,b\n",
		opts:    options{Weight: "cost"},
		refusal: `"cost"…"source" and "target"`,
	},
	{
		name:    "triangle is not two-mode",
		text:    "a b\nb c\nc a\n",
		opts:    options{TwoMode: true},
		refusal: "not two-mode…--two-mode",
	},
	{name: "sheet of a text", text: "a b\n", opts: options{Sheet: "2"}, refusal: "--sheet"},
	{name: "unknown format", text: "a b\n", opts: options{Format: "grapml"}, refusal: `did you mean "graphml"`},
}

var matrixCases = []readCase{
	{name: "labelled", text: ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n", want: "a-b:2, b-c", note: "a matrix"},
	{name: "named corner and gaps", text: "who;a;b;c\na;-;1,5;\nb;;-;1\nc;;;-\n", want: "a-b:1.5, b-c"},
	{name: "no corner", text: "a b c\na 0 1 0\nb 1 0 0\nc 0 0 0\n", want: "a-b, c"},
	{name: "columns in another order", text: ",c,a,b\na,0,0,1\nb,3,1,0\nc,0,0,3\n", want: "a-b, b-c:3"},
	{name: "labels as R bends them", text: "\"\",a.a,b\na a,0,1\nb,1,0\n", want: "a a-b"},
	{name: "repeated label", text: ",a,a,b\na,0,0,1\na,0,0,0\nb,1,0,0\n", want: "a-b, a (2)"},
	{name: "numbered", text: ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", want: "1-2, 2-3"},
	{name: "column labels only", text: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", want: "a-b, b-c"},
	{name: "row labels only", text: "a,0,1,0\nb,1,0,1\nc,0,1,0\n", want: "a-b, b-c"},
	{name: "unlabelled", text: "0 1 0\n1 0 2\n0 2 0\n", want: "1-2, 2-3:2", note: "--input-format edgelist"},
	{name: "NumPy", text: "0.0e+00 1.0e+00\n1.0e+00 0.0e+00\n", want: "1-2"},
	{name: "lower triangle", text: ",a,b,c\na,0\nb,1,0\nc,0,2,0\n", want: "a-b, b-c:2"},
	{name: "title", text: "Ties in 1999\n,a,b\na,0,1\nb,1,0\n", want: "a-b"},
	{name: "two-mode", text: ",x,y\na,1,0\nb,2,1\nc,0,0\n", want: "a-x*, b-x*:2, b-y*, c"},
	{name: "two-mode with a corner", text: "name,x,y\na,1,0\nb,1,1\n", want: "a-x*, b-x*, b-y*"},
	{name: "two-mode unlabelled", text: "1 0 0\n0 1 1\n", want: "column 1*-row 1, column 2*-row 2, column 3*-row 2"},
	{
		name: "pivot table",
		text: ",x,y,z,Total\na,1,0,1,2\nb,0,1,0,1\nTotal,1,1,1,3\n",
		want: "a-x*, a-z*, b-y*",
		note: "row of sums",
	},
	{
		name: "square two-mode by flag",
		text: ",1,2\n1,1,1\n2,0,1\n",
		opts: options{TwoMode: true},
		want: "1-1 (column 1)*, 1-2 (column 2)*, 2-2 (column 2)*",
	},
	{
		name: "adjacency of a two-mode network",
		text: ",a,b,x\na,0,0,1\nb,0,0,1\nx,1,1,0\n",
		opts: options{TwoMode: true},
		want: "a-x*, b-x*",
	},
	{
		name: "zero without weights",
		text: ",a,b,c\na,0,5,0\nb,5,0,0\nc,0,0,0\n",
		opts: options{Weight: "none"},
		want: "a-b, c",
	},
	{name: "three weighted links", text: "1 2 1\n2 3 1\n3 1 1\n", want: "1-2, 1-3, 2-3"},
	{name: "three weighted links from zero", text: "0 1 2\n1 2 3\n2 0 4\n", want: "0-1:2, 0-2:4, 1-2:3"},
	{name: "edge list by flag", text: "0 1 1\n1 0 1\n1 1 0\n", opts: options{Format: "edgelist"}, want: "0-1"},
	{name: "matrix by flag", text: "1 2\n3 4\n", opts: options{Format: "matrix"}, want: "1-2:3"},

	{name: "rows missing", text: ",a,b,c\na,0,1,0\nb,1,0,1\n", refusal: "line 3…2 of the matrix's 3 rows…--two-mode"},
	{name: "row cut", text: ",a,b,c\na,0,1,0\nb,1,0,1\nc,0", refusal: "line 4…1 value"},
	{name: "label mistyped", text: ",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", refusal: "share only 2 labels"},
	{name: "entry mistyped", text: ",a,b,c\na,0,1,0\nb,l,0,1\nc,0,1,0\n", refusal: `line 3…"l"`},
	{
		name:    "effort and remarks",
		text:    ",n,x,y,z,remark\na,9,0,1,0,new\nb,8,1,0,0,old\nc,7,0,0,2,odd\n",
		refusal: "looks like a matrix",
	},
	{
		name:    "column of remarks",
		text:    ",a,b,c,remark\na,0,1,0,new\nb,1,0,1,old\nc,0,1,0,old\n",
		refusal: "looks like a matrix",
	},
}

// columnCases are tables whose ends are not simply the first two columns, and their lookalikes.
var columnCases = []readCase{
	{name: "filtered index", text: ",left,right\n2,a,b\n7,b,c\n", want: "a-b, b-c"},
	{name: "index saved twice", text: ",Unnamed: 0,left,right,weight\n0,0,5,6,2\n1,1,6,7,3\n", want: "5-6:2, 6-7:3"},
	{name: "pandas without names", text: "0,1,2\na,b,2\nb,c,3\n", want: "a-b:2, b-c:3"},
	{name: "R without names", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",2\n", want: "a-b:2"},
	{
		name: "R's filtered rows and gaps",
		text: "\"from\" \"to\" \"weight\"\n\"2\" 5 6 NA\n\"9\" 6 7 3\n",
		want: "5-6, 6-7:3",
		note: "Gave weight 1",
	},
	{name: "R's matrix of numbered nodes", text: ",X1,X2,X3\n1,0,1,0\n2,1,0,2\n3,0,2,0\n", want: "1-2, 2-3:2"},
	{name: "ids of links", text: "id,left,right\n101,a,b\n102,b,c\n", want: "a-b, b-c"},
	{name: "ids of nodes", text: "id,friend,years\n1,2,3\n2,3,9\n4,1,2\n", want: "1-2, 1-4, 2-3"},
	{
		name: "call log",
		text: "date,time,caller,callee,secs\n2024-03-01,12:00,+49301,0049301,30\n2024-03-01,12:05,0049301,007,9\n",
		want: "+49301-0049301, 007-0049301",
	},
	{
		name: "call log without a header",
		text: "3/1/2024 1:05 PM,0171,0172,30\n3/2/2024 1:05 PM,0172,0173,9\n",
		want: "0171-0172, 0172-0173",
		note: "column 2 to column 3",
	},
	{name: "start and end are times", text: "start,end,left,right\n9:00,9:05,a,b\n9:10,9:15,b,c\n", want: "a-b, b-c"},
	{name: "Unix times", text: "timestamp,left,right\n1700000000,1,2\n1700000060,2,3\n", want: "1-2, 2-3"},
	{name: "A and B numbers", text: "cell,A-Number,B-Number\nx,1,2\n", want: "1-2"},
	{
		name: "dates as nodes",
		text: "person,date,hours\nAnn,2024-03-01,3\nBo,2024-03-01,4\n",
		want: "2024-03-01-Ann, 2024-03-01-Bo",
	},
	{
		name: "BioGRID",
		text: "#Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n1\t7\t8\tp\tq\n2\t8\t9\tq\tr\n",
		want: "p-q, q-r",
	},
	{name: "twins round a relation", text: "node1,interaction,node2\na,pp,b\n", want: "a-b"},
	{name: "triples", text: "subject,predicate,object\na,binds,b\n", want: "a-b"},
	{
		name: "a series is no pair of twins",
		text: ",Event 1,Event 2,Event 3\na,1,0,1\nb,0,1,0\n",
		want: "a-Event 1*, a-Event 3*, b-Event 2*",
	},
	{
		name: "twins above noughts and ones",
		text: "name,Event 1,Event 2\na,1,0\nb,1,1\n",
		want: "a-Event 1*, b-Event 1*, b-Event 2*",
	},
	{
		name: "Cytoscape",
		text: "SUID,interaction,name,weight\n70,pp,a (x) (pp) b,2\n71,binds to,b (binds to) c,3\n",
		want: "a (x)-b:2, b-c:3",
		note: `two names in "name"`,
	},
	{
		name:    "Cytoscape with a renamed link",
		text:    "interaction,name\npp,a (pp) b\npp,mine\n",
		refusal: "line 3…--source",
	},
	{
		name: "confirmed by flags",
		text: "x,a,b\ny,b,c\nx,c,a\n",
		opts: options{Source: "1", Target: "2"},
		want: "a-x, b-y, c-x",
	},
	{name: "source of the record", text: "TF,Target,Source\na,b,db\nb,c,db\nc,a,db\n", want: "a-b, a-c, b-c"},
	{
		name: "two rows of headings",
		text: "Parties,,Sums,\ngiver,taker,gross,net\na,b,5,4\nb,c,7,6\n",
		want: "a-b, b-c",
		note: "Skipped 1 row above",
	},
	{name: "only a header", text: "Timestamp,From Bank,Account,To Bank,Account\n", want: ""},
	{name: "one end named", text: "note,who,target\nx,a,b\ny,c,d\n", opts: options{Source: "who"}, want: "a-b, c-d"},
	{name: "a count is offered", text: "from,to,visits\na,b,2\n", want: "a-b", note: "--weight visits"},
	{name: "weights first", text: "weight,left,right\n2,a,b\n", want: "a-b:2"},
	{
		name: "sums under the dates",
		text: "date,from,to,weight\n2024-03-01,a,b,2\nTotal,,,2\n",
		want: "a-b:2",
		note: "1 row of sums",
	},
	{name: "a source that is a time", text: "source,target,weight,type\n9:00,a,2,x\n", want: "9:00-a:2"},
	{name: "ratings", text: "101 1 3\n102 2 1\n103 3 2\n104 1 1\n", want: "1-101:3, 1-104, 2-102, 3-103:2"},
}

func TestDeclaredDirection(t *testing.T) {
	for text, records := range map[string]int{
		"# Directed graph\n1 2\n": 1,
		"% asym\n1 2\n":           1,
		"Source,Target,Type\na,b,Undirected\nb,c,Directed\n":                                                 3,
		"Source,Target,Type\n" + strings.Repeat("a,a,Undirected\n", 6000) + "a,b,Undirected\nb,c,Directed\n": 3,
	} {
		net, err := loadText(text, options{})
		must(t, err)
		if got := len(slices.Collect(net.Records())); !net.DeclaresDirection() || got != records {
			t.Errorf("%.60q has %d links as written, want %d directed ones", text, got, records)
		}
	}
}

func TestColumns(t *testing.T) { runCases(t, columnCases) }
func TestTimesBesideNumberedNodes(t *testing.T) {
	var before, after strings.Builder
	for i := range 600 {
		fmt.Fprintln(&before, 1000+20*i, i%30, (i+1)%30)
		fmt.Fprintln(&after, i%30, (i+1)%30, 1700000000+i, 1700000001+i)
	}
	// Starts and ends of contacts have more in common than the nodes do, and are still not nodes.
	for _, text := range []string{before.String(), after.String()} {
		net, err := loadText(text, options{})
		if err != nil || net.NumLinks() != 30 || !net.HasTimes() {
			t.Errorf("%.40q is no ring of 30 with times: %v", text, err)
		}
	}
}

func TestUnusableWeightsMatterOnlyWhenAskedFor(t *testing.T) {
	for text, fault := range map[string]string{
		"a\tb\t1,234\nb\tc\t2\n":                   "line 1…1234 or 1.234",
		"a b 1\n\nb c -2\n":                        "line 3…negative…--weight none",
		"a b 1e999\nb c 2\n":                       "not finite",
		"a b inf\nb c 2\n":                         "not finite",
		"source,target,weight\na,b,NaN\nb,c,2\n":   "line 2…not a number",
		"source,target,weight\na,b,2\nb,c,heavy\n": `line 3…"heavy"`,
		"a b 2\nb c l\n":                           `line 2…"l"`,
	} {
		net, err := loadText(text, options{})
		if err != nil || sketch(net) != "a-b, b-c" {
			t.Fatalf("%q is not read as two plain links: %v", text, err)
		}
		wantError(t, net.CheckWeights(), strings.Split(fault, "…")...)
	}
}

func TestEdgeLists(t *testing.T) { runCases(t, edgeListCases) }
func TestMatrices(t *testing.T)  { runCases(t, matrixCases) }

func TestNodeTables(t *testing.T) {
	nodes := func(text string) options { return options{NodeTable: writeFile(t, "nodes.csv", text)} }
	runCases(t, []readCase{
		{
			name: "Gephi",
			text: "1 2\n",
			opts: nodes("Label;Id;Age\nAnn;1;30\nBo;2;40\nCy;3;50\n"),
			want: "Ann-Bo, Cy",
			note: "named 3 nodes and added 1",
		},
		{name: "no header", text: "1 2\n", opts: nodes("1 Ann Lee\n2 Bo\n"), want: "Ann Lee-Bo"},
		{name: "names only", text: "Ann Lee,Bo\n", opts: nodes("Ann Lee\nBo\nCy Oz\n"), want: "Ann Lee-Bo, Cy Oz"},
		{
			name: "no labels",
			text: "a b\n",
			opts: nodes("id,group\na,1\nz,2\n"),
			want: "a-b, z",
			note: "No node table lists 1 node",
		},
		{
			name: "links use the names",
			text: "Ann Bo\n",
			opts: nodes("id,name\n1,Ann\n2,Bo\n3,Cy\n"),
			want: "Ann-Bo, Cy",
		},
		{
			name: "shared label",
			text: "1 2\n",
			opts: nodes("id,label\n1,Ann\n2,Ann\n"),
			want: "Ann (1)-Ann (2)",
			note: "Kept apart",
		},
		{
			name:    "two labels",
			text:    "1 2\n",
			opts:    nodes("id,label\n1,Ann\n1,Bo\n"),
			refusal: `nodes.csv, line 3…"Ann" and "Bo"`,
		},
		{
			name:    "another network's",
			text:    "1 2\n",
			opts:    nodes("id,label\n8,Ann\n9,Bo\n"),
			refusal: "none of the node table's ids",
		},
	})
	if _, err := mustLoad(t, "karate", nodes("id,label\n1,Mr Hi\n")).Node("Mr Hi"); err != nil {
		t.Error(err)
	}
}

// The quick ways through long files must agree with a plain reading of each line.
func TestLongListsAgreeWithPlainReading(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	odd := []string{"007", "00", "16777215", "16777216", "123456789012345678901", "-1", "1x"}
	for _, prefix := range []string{"", "user_"} {
		var text strings.Builder
		names, links := map[string]bool{}, map[[2]string]bool{}
		for line := range 30_000 {
			a, b := prefix+strconv.Itoa(random.IntN(30_000)), prefix+strconv.Itoa(random.IntN(30_000))
			if line > 2000 && random.IntN(50) == 0 {
				b = odd[random.IntN(len(odd))]
			}
			fmt.Fprint(
				&text,
				a,
				[]string{" ", "\t", " ", "  "}[random.IntN(4)],
				b,
				[]string{"\n", "\r\n", " \n", "\n\n"}[random.IntN(4)],
			)
			if names[a], names[b] = true, true; a != b {
				links[[2]string{min(a, b), max(a, b)}] = true
			}
		}
		net, err := loadText(text.String(), options{})
		if err != nil {
			t.Fatal(err)
		}
		if net.NumNodes() != len(names) || net.NumLinks() != len(links) {
			t.Fatalf("%d nodes and %d links; want %d and %d", net.NumNodes(), net.NumLinks(), len(names), len(links))
		}
		for pair := range net.Links() {
			if a, b := net.NodeName(pair.A), net.NodeName(pair.B); !links[[2]string{min(a, b), max(a, b)}] {
				t.Fatalf("%s-%s is not in the file", a, b)
			}
		}
	}
	_, err := loadText(strings.Repeat("1 2\n", 100_000)+"1 2 x\n", options{})
	wantError(t, err, "line 100001")
}
