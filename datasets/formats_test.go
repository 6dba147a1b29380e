package datasets_test

import (
	"os"
	"strconv"
	"strings"
	"testing"
)

const stamp = "#make.py\n# GMT Mon Jan  5 09:30:00 2026\n# \n"

// formatCases holds, by format, files written from its specification. They also seed the fuzzing.
var formatCases = map[string][]readCase{
	"edgelist": edgeListCases,
	"matrix":   matrixCases,
	"adjlist": {
		{name: "NetworkX's stamp", text: stamp + "1 2 3\n2 x,y\n3\n", want: "1-2, 1-3, 2-x,y", note: "adjacency list"},
		{name: "tabs keep spaces", text: stamp + "a a\tb\tc c\nb\nc c\n", want: "a a-b, a a-c c"},
		{name: "commas", text: stamp + "a a,b b,c \nb b\nc\n", want: "a a-b b, a a-c"},
		{name: "braces in a name", text: stamp + "a {b}\n{b}\n", want: "a-{b}"},
		{name: "no weights to pick", text: stamp + "a b\n", opts: options{Weight: "cost"}, refusal: "--weight"},
		{
			name: "multiline",
			text: stamp + "a a 2\nb {'weight': 2} \n3 {} \nb 0\nz 0\n",
			want: "3-a a, a a-b:2, z",
			note: "multiline",
		},
		{
			name: "multiline without a stamp",
			text: "z 0\n1 1\n2 {'cost': 4}\n",
			opts: options{Weight: "cost"},
			want: "1-2:4, z",
		},
		{name: "edge list with a late dict", text: "1 2\n2 3 {'weight': 4}\n", want: "1-2, 2-3:4"},
		{name: "multiline cut", text: "a 2\nb {}\n", refusal: `line 2…cut short…"a"`},
		{name: "multiline miscounted", text: "a 1\nb {}\nc {}\n", refusal: "line 3…number of neighbours"},
	},
	"lgl": {
		{name: "weights", text: "# a\nb 2\nc 1.5\n# b\nc 3\n# z\n", want: "a-b:2, a-c:1.5, b-c:3, z", note: "LGL"},
		{name: "numbers", text: "# 0\n1 2\n2 5\n# 1\n2 3\n", want: "0-1:2, 0-2:5, 1-2:3"},
		{name: "star", text: "# a\nb\n\nc\n", want: "a-b, a-c"},
		{name: "by extension", file: "x.lgl", text: "# Ann Lee\nBo Ng 2\nCy\n", want: "Ann Lee-Bo Ng:2, Ann Lee-Cy"},
		{name: "spaces in names", text: "# a a\nb b 2\n# b b\nc c\n# c c\nd\n", want: "a a-b b:2, b b-c c, c c-d"},
		{name: "link commented out", text: "# my links\na b\n# a b\nb c\n", want: "a-b, b-c"},
		{name: "edge list under a comment", text: "# edges\n1 2\n2 3\n", want: "1-2, 2-3"},
		{name: "edge list under its sizes", text: "# 3\n# 2\n1 2\n3 2\n", want: "1-2, 2-3"},
		{
			name: "edge list in sections",
			text: "# train\n1 2\n# test\n2 3\n",
			want: "1-2, 2-3",
			note: "--input-format lgl",
		},
		{name: "edge list grouped by source", text: "# 1\n1 2\n1 3\n# 2\n2 3\n", want: "1-2, 1-3, 2-3"},
		{name: "CSV in sections", text: "# a\na,b\n# b\nb,c\n", want: "a-b, b-c"},
		{name: "no heading", text: "a 1\n", opts: options{Format: "lgl"}, refusal: "line 1…edgelist"},
		{name: "no name", file: "x.lgl", text: "# a\nb\n#\n", refusal: "line 3…name"},
		{
			name: "negative weight",
			file: "x.lgl",
			text: "# a\nb -1\n",
			want: "a-b",
			note: "Left out the weights, which cannot be used (line 2",
		},
	},
	"metis": {
		{name: "by content", text: "% mesh\n4 2\n2 4\n1\n\n% last\n1\n", want: "1-2, 1-4, 3", note: "METIS"},
		{name: "weights of links", text: "3 2 1\n2 5\n1 5 3 7\n2 7\n", want: "1-2:5, 2-3:7"},
		{name: "sizes and weights of nodes", text: "3 1 111 2\n9 8 7 2 5\n9 8 7 1 5\n9 8 7\n", want: "1-2:5, 3"},
		{name: "ring by extension", file: "x.graph", text: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "1-2, 1-4, 2-3, 3-4"},
		{name: "ring that may be an edge list", text: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "1-3:2, 2-4:2"},
		{name: "edge list named graph", file: "x.graph", text: "1 2\n2 3\n3 4\n", want: "1-2, 2-3, 3-4"},
		{name: "cut", file: "x.graph", text: "4 3\n2 3 4\n1\n", refusal: "line 3…2 of its 4"},
		{name: "miscounted", file: "x.graph", text: "3 3\n2 3\n1\n1\n", refusal: "4 neighbours…would need 6"},
		{name: "one-sided", file: "x.graph", text: "3 2\n2 3\n1\n2\n", refusal: "only one of its ends"},
		{name: "too long", file: "x.graph", text: "3 2\n2 3\n1\n1\n1\n", refusal: "line 5…more lines"},
	},
	"vosviewer": {
		{
			name: "JSON",
			text: `{"network":{"items":[{"id":1,"label":"a"},{"id":2,"label":"b"}],"links":[{"source_id":1,"target_id":2}]}}`,
			want: "a-b",
			note: "VOSviewer",
		},
		{name: "network file", text: "1\t2\t3\n1\t3\t1\n", opts: options{Format: "vosviewer"}, want: "1-2:3, 1-3"},
		{
			name: "full network file",
			text: "1\t0\t2\t0\n2\t2\t0\t1\n3\t0\t1\t0\n",
			want: "1-2:2, 2-3",
			note: "VOSviewer",
		},
		{
			name:    "map file",
			text:    "id\tlabel\tx\ty\tcluster\tweight<Links>\n1\ta\t0.1\t0.2\t1\t3\n",
			refusal: "map file…--nodes",
		},
	},
	"gml": {
		{
			name: "repeated edge",
			text: `graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]`,
			want: "1-2:2, 2-3",
		},
		{
			name: "labels and entities",
			text: "# remark\nCreator \"x y\" Version 1\ngraph\n[directed 1 edge[source 0 target 1 value 2.5 graphics[weight 9]]\nnode[id 0 label \"R&D &amp; caf&#233;\"] node[id 1 name \"[b]\"]]",
			want: "[b]-R&D & café:2.5",
		},
		{
			name: "shared label",
			text: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]`,
			want: "a (1)-a (2)",
		},
		{
			name: "chosen weight",
			text: `graph [ edge [ source 1 target 2 weight 2 cost 3 ] ]`,
			opts: options{Weight: "cost"},
			want: "1-2:3",
			note: "only links mention",
		},
		{
			name: "sides",
			text: `graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 0 ] edge [ source 1 target 2 ] ]`,
			want: "1*-2",
		},
		{
			name: "sides that do not fit",
			text: `graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 1 ] edge [ source 1 target 2 ] ]`,
			want: "1-2",
			note: "Ignored the sides",
		},
		{
			name:    "unknown weight",
			text:    `graph [ edge [ source 1 target 2 cost 3 ] ]`,
			opts:    options{Weight: "price"},
			refusal: `"price"…"cost"`,
		},
		{
			name:    "shared id",
			text:    "graph [ node [ id 1 label \"a\" ]\nnode [ id 1 label \"b\" ] ]",
			refusal: "line 2…both have the id",
		},
		{name: "no target", text: "graph [\nedge [\nsource 1\n]\n]", refusal: "line 2…target"},
		{name: "deep", text: "graph [" + strings.Repeat(" a [", 300), refusal: "nesting"},
		{name: "columns", text: "graph [ ]", opts: options{Source: "1"}, refusal: "--source"},
	},
	"graphml": {
		{
			name: "no namespace, key default",
			text: `<graphml><key id="w" for="edge" attr.name="weight"><default>3</default></key><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"><data key="w"> 6 </data></edge></graph></graphml>`,
			want: "a-b:3, b-c:6",
		},
		{
			name: "prefix and yEd label",
			text: `<!-- x --><g:graphml xmlns:g="u" xmlns:y="v"><g:graph edgedefault="directed"><g:node id="n0"><g:data key="d"><y:ShapeNode><y:NodeLabel>Ann<y:Model/></y:NodeLabel></y:ShapeNode></g:data></g:node><g:node id="n1"/><g:edge source="n0" target="n1"/></g:graph></g:graphml>`,
			want: "Ann-n1",
		},
		{
			name: "nested",
			text: `<graphml><graph><node id="g"><graph><node id="a"/><edge source="a" target="b"/></graph></node><node id="b"/></graph><graph/></graphml>`,
			want: "a-b, g",
			note: "first of the file's 2 graphs",
		},
		{
			name: "igraph's sides",
			text: `<graphml><key id="t" attr.name="type"/><graph><node id="a"><data key="t">false</data></node><node id="b"><data key="t">true</data></node><edge source="a" target="b"/></graph></graphml>`,
			want: "a-b*",
		},
		{
			name: "declared encoding",
			text: "<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xcf\xb8\xf2\xf0'/></graph></graphml>",
			want: "Пётр",
		},
		{
			name: "XML 1.1",
			text: `<?xml version="1.1"?><graphml><graph><node id="a&#x1;&#233;"/></graph></graphml>`,
			want: `a\x01é`,
		},
		{name: "hyperedge", text: "<graphml><graph>\n<hyperedge/></graph></graphml>", refusal: "line 2…hyperedge"},
		{
			name:    "malformed",
			text:    "<graphml><graph>\n<node id='a'></graph></graphml>",
			refusal: "line 2…not well formed",
		},
		{
			name:    "entity",
			text:    `<!DOCTYPE graphml [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>`,
			refusal: "not well formed",
		},
		{name: "deep", text: "<graphml>" + strings.Repeat("<a>", 300), refusal: "nesting"},
		{name: "other XML", text: `<?xml version="1.0"?><svg/>`, refusal: `"svg"`},
		{name: "web page", text: "<!DOCTYPE html>\n<html lang=en><body>a b", refusal: "web page"},
	},
	"gexf": {
		{
			name: "1.3",
			text: `<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="0" label="a"/><node id="1" label="b"/><node id="2"/></nodes><edges><edge source="0" target="1" weight="2" type="directed"/></edges></graph></gexf>`,
			want: "a-b:2, 2",
		},
		{
			name: "attribute with a default",
			text: `<gexf><graph><attributes class="edge"><attribute id="0" title="calls"><default>4</default></attribute></attributes><edges><edge source="a" target="b"/><edge source="b" target="c"><attvalues><attvalue for="0" value="5"/></attvalues></edge></edges></graph></gexf>`,
			opts: options{Weight: "calls"},
			want: "a-b:4, b-c:5",
		},
		{
			name: "hierarchy",
			text: `<gexf><graph><nodes><node id="g"><nodes><node id="a"/></nodes></node></nodes></graph></gexf>`,
			want: "a, g",
			note: "nested",
		},
		{
			name: "node that returns",
			text: `<gexf><graph mode="dynamic"><nodes><node id="1" label="a"/><node id="1" label="a"/><node id="b"/></nodes><edges><edge source="1" target="b"/></edges></graph></gexf>`,
			want: "a-b, a (repeat)",
			note: "id of an earlier one",
		},
		{name: "no graph", text: `<gexf/>`, refusal: "no graph"},
	},
	"pajek": {
		{name: "no vertex lines", text: "*Vertices 4\n", want: "1, 2, 3, 4"},
		{
			name: "every section",
			text: "% remark\n*Network x\n*vertices 5\n1 \"a a\" 0.1 0.2\n2 b\n*Arcs :1 \"likes\"\n1 2 2.5 c Red\n*Edges\n2 3 c Blue\n*Arcslist\n3 4 5\n*Edgeslist\n4 5\n",
			want: "3-4, 3-5, 3-b, 4-5, a a-b:2.5",
		},
		{name: "matrix", text: "*Vertices 3\n*Matrix\n0 2 0\n0 0\n1\n0 0 0\n", want: "1-2:2, 2-3"},
		{name: "two-mode matrix", text: "*Vertices 3 1\n*Matrix\n1 3\n", want: "1-2*, 1-3*:3"},
		{
			name: "project",
			text: "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n8\n*Network b\n*Vertices 9\n*Edges\n8 9\n",
			want: "1-2",
			note: `ignored "*Network b"`,
		},
		{
			name: "igraph's inner quotes",
			text: "*Vertices 3\n1 \"J \\\"Jack\\\" S\"\n2 \"C:\\\\x\" 0 0\n3 \"5\\\" nail\"\n",
			want: `5" nail, C:\x, J "Jack" S`,
		},
		{
			name: "NetworkX's inner quotes",
			text: "*Vertices 2\n1 \"J \"Jack\" S\" 0 0 box job \"a b\"\n2 \"5\" nail\" 0 0\n",
			want: `5" nail, J "Jack" S`,
		},
		{name: "plain backslashes", text: "*Vertices 2\n1 \"C:\\\"\n2 \"\\\\host\\x\"\n", want: `\\host\x, C:\`},
		{name: "out of range", text: "*Vertices 2\n*Edges\n1 3\n", refusal: "line 3…from 1 to 2"},
		{name: "cut in the vertices", text: "*Vertices 3\n1 a\n", refusal: "line 2…1 of its 3"},
		{name: "cut in the matrix", text: "*Vertices 2\n*Matrix\n0 1\n", refusal: "cut short"},
		{name: "billions", text: "*Vertices 4000000000\n", refusal: "line 1…50,000,000 nodes"},
	},
	"dl": {
		{
			name: "full matrix",
			text: "dl n = 3\nlabels:\na,\"b b\"\nc\ndata:\n0 1 0\n1 0 2\n0 2 0\n",
			want: "a-b b, b b-c:2",
		},
		{name: "embedded labels", text: "DL N=2 LABELS EMBEDDED\nDATA:\na b\nB 3 0\nA 0 3\n", want: "a-b:3"},
		{name: "lower half", text: "dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 2\n", want: "1-2, 2-3:2"},
		{name: "upper half", text: "dl n=3 format=uh\ndata:\n0 1 0\n0 2\n0\n", want: "1-2, 2-3:2"},
		{name: "node list", text: "dl n=4 format=nodelist1\nlabels embedded:\ndata:\na b c\n", want: "a-b, a-c, 4"},
		{
			name: "edge list",
			text: "dl n=3 nm=2 format=edgelist1\ndata:\n1 2 4\n!\n2 3\n",
			want: "1-2:4, 3",
			note: "--sheet",
		},
		{
			name: "second matrix",
			text: "dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1\n1 0\n0 5\n5 0\n",
			opts: options{Sheet: "y"},
			want: "1-2:5",
		},
		{name: "two-mode", text: "dl nr=1, nc=2\nrow labels:\na\ncolumn labels:\nx y\ndata:\n1 0\n", want: "a-x*, y*"},
		{
			name: "two-mode list",
			text: "dl nr=2 nc=1 format=edgelist2\nrow labels embedded\ncol labels embedded\ndata:\na x\nb x 2\n",
			want: "a-x*, b-x*:2",
		},
		{name: "cut", text: "dl n=2\ndata:\n0 1\n1\n", refusal: "line 4…cut short"},
		{name: "too long", text: "dl n=1\ndata:\n0 1\n", refusal: "more entries"},
		{name: "billions", text: "dl n=99999999999999999999\ndata:\n", refusal: "50,000,000 nodes"},
	},
	"mtx": {
		{
			name: "one percent sign",
			text: "%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
			want: "1-2, 2-3",
		},
		{
			name: "general",
			text: "%%matrixmarket MATRIX Coordinate Real General\n% remark\n\n3 3 2\n1 2 1.5\n2 1 2e0\n",
			want: "1-2:2, 3",
		},
		{
			name: "rectangular",
			text: "%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 1 3\n",
			want: "column 1*-row 1:3, column 2*",
		},
		{
			name: "array",
			text: "%%MatrixMarket matrix array real general\n2 3\n1\n0\n0\n0\n0\n5\n",
			want: "column 1*-row 1, column 3*-row 2:5, column 2*",
		},
		{
			name: "symmetric array",
			text: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n",
			want: "1-2, 2-3:2",
		},
		{name: "no banner", file: "x.mtx", text: "3 3 1\n1 2\n", want: "1-2, 3"},
		{
			name:    "cut",
			text:    "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n",
			refusal: "line 3…1 of its 2 entries",
		},
		{
			name:    "too long",
			text:    "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n2 1\n3 1\n",
			refusal: "line 4…more entries",
		},
		{
			name:    "from zero",
			text:    "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n0 1\n",
			refusal: "from 1 to 3",
		},
		{name: "complex", text: "%%MatrixMarket matrix coordinate complex general\n", refusal: "real numbers"},
		{
			name:    "billions",
			text:    "%%MatrixMarket matrix coordinate pattern general\n3000000000 3000000000 1\n",
			refusal: "line 2…50,000,000 nodes",
		},
	},
	"dot": {
		{
			name: "chains and subgraphs",
			text: "/* x */ digraph \"g\" { rankdir=LR\n a:n -> b:p:s -> {c; d} [weight=2] // x\n# x\n subgraph s { e } z }",
			want: "a-b:2, b-c:2, b-d:2, e, z",
		},
		{
			name: "scoped defaults",
			text: "graph { edge [weight=2]; { edge [weight=3]; a -- b } b -- c }",
			want: "a-b:3, b-c:2",
		},
		{name: "strict", text: "strict graph { a -- b; a -- b; -1.5--a }", want: "-1.5-a, a-b"},
		{
			name: "labels",
			text: `graph { node [label="\N"]; 1 [label="a\nb"]; 2 [label=<<b>c</b> &amp; d>]; 1 -- 2 -- "e\"" + "f" }`,
			want: `a b-c & d, c & d-e"f`,
		},
		{name: "igraph's names", text: `graph { 0 [name="p\\q"]; 0 -- 1 }`, want: `1-p\q`},
		{
			name: "weight of 0",
			text: "graph { a -- b [weight=0]; edge [weight=0]; b -- c }",
			want: "a-b, b-c",
			note: "layout",
		},
		{name: "charset", text: "graph { charset=latin1; \"\xe9\xe8\xe0\xf9\" -- b }", want: "b-éèàù"},
		{name: "stale charset", text: "graph { graph [charset=\"latin1\"]; é -- b }", want: "b-é"},
		{name: "syntax", text: "graph {\na -- ;\n}", refusal: `line 2…";"`},
		{name: "deep", text: "graph " + strings.Repeat("{", 300), refusal: "nesting"},
	},
	"sif": {
		{name: "spaces", text: "a pp b c\nz\n", want: "a-b, a-c, z"},
		{name: "tabs", file: "x.sif", text: "a a\tlikes\tb\n", want: "a a-b"},
		{name: "only a name looks like it", text: "source,target\na pp b,c\n", want: "a pp b-c"},
		{name: "a number among the targets", text: "a pp b 7\nb pp c\nc pp d\n", want: "7-a, a-b, b-c, c-d"},
		{name: "numbered nodes", file: "x.sif", text: "1 pp 2 3\n", want: "1-2, 1-3"},
		{
			name: "scored triples",
			file: "x.sif",
			text: "a\tpp\tb\t0.5\nb\tpp\tc\t2\n",
			opts: options{Source: "1", Target: "3", Weight: "4"},
			want: "a-b:0.5, b-c:2",
		},
		{
			name: "triples with evidence",
			text: "a pp b lab\nb pp c lab\nc pp d text\nd pp e lab\n",
			opts: options{Source: "1", Target: "3"},
			want: "a-b, b-c, c-d, d-e",
		},
		{name: "no type", file: "x.sif", text: "a b\n", refusal: "line 1…edgelist"},
	},
	"json": {
		{
			name: "NetworkX",
			text: `{"directed":true,"graph":{"nodes":3},"edges":[{"source":1,"target":"b","weight":2}],"nodes":[{"id":1,"age":NaN},{"id":"b"},{"id":[0, 1]}]}`,
			want: "1-b:2, [0,1]",
		},
		{
			name: "D3 by position",
			text: `{"nodes":[{"name":"a"},{"name":"b"},{"name":"a"}],"links":[{"source":2,"target":1,"value":3}]}`,
			want: "a (2)-b:3, a (0)",
		},
		{
			name: "D3 by name",
			text: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":{"name":"b"}}]}`,
			want: "a-b",
		},
		{
			name: "early NetworkX",
			text: `{"nodes":[{"id":2},{"id":1},{"id":3}],"links":[{"source":0,"target":2}]}`,
			want: "2-3, 1",
			note: "positions",
		},
		{
			name: "ids before positions",
			text: `{"nodes":[{"id":2},{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}`,
			want: "0-1, 2",
		},
		{
			name: "value of zero",
			text: `{"links":[{"source":"a","target":"b","value":0},{"source":"b","target":"c","value":2}]}`,
			want: "a-b, b-c",
			note: "--weight value",
		},
		{
			name: "Cytoscape",
			text: `{"elements":{"nodes":[{"data":{"id":"1","name":"a"}},{"data":{"id":"2"}}],"edges":[{"data":{"source":"1","target":"2"}}]}}`,
			want: "2-a",
		},
		{
			name: "Graphology",
			text: `{"nodes":[{"key":"1","attributes":{"label":"a"}},{"key":"b"}],"edges":[{"source":"1","target":"b","attributes":{"weight":2}}]}`,
			want: "a-b:2",
		},
		{
			name: "JSON Graph",
			text: `{"graph":{"nodes":{"1":{"label":"a"},"b":{}},"edges":[{"source":"1","target":"b"}]}}`,
			want: "a-b",
		},
		{name: "bare list", text: `[["a","b",2],{"from":"b","to":"c"}]`, want: "a-b:2, b-c"},
		{
			name: "adjacency",
			text: `{"adjacency":[[{"id":0,"weight":2}],[{"id":1,"weight":2}],[]],"nodes":[{"id":1},{"id":0},{"id":"z"}]}`,
			want: "0-1:2, z",
		},
		{name: "adjacency of numbers", text: `{"nodes":["a","b"],"adjacency":[[0,1],[1,0]]}`, refusal: "node-link"},
		{name: "no links", text: `{"a":["b"]}`, refusal: "node-link"},
		{
			name:    "position out of range",
			text:    "{\"nodes\":[{\"name\":\"a\"}],\n\"links\":[{\"source\":0,\"target\":5}]}",
			refusal: `line 2…"5"`,
		},
		{
			name: "weight",
			text: "{\"links\":[\n{\"source\":0,\"target\":1},\n{\"source\":0,\"target\":2,\"weight\":-1}\n]}",
			want: "0-1, 0-2",
			note: "line 3: the weight \"-1\" is negative",
		},
		{name: "syntax", text: "{\"links\":[\n{\"source\" 0}]}", refusal: "line 2…not well formed"},
		{name: "deep", text: `{"a":` + strings.Repeat("[", 300), refusal: "nesting"},
	},
}

func TestFormats(t *testing.T) {
	for format, cases := range formatCases {
		if format != "edgelist" && format != "matrix" {
			t.Run(format, func(t *testing.T) { runCases(t, cases) })
		}
	}
}

func TestUnreadFormatsAreNamed(t *testing.T) {
	runCases(t, []readCase{
		{name: "graph6", text: ">>graph6<<Bg\n", refusal: "graph6…GraphML"},
		{name: "bare sparse6", file: "x.s6", text: ":Bd\n", refusal: "sparse6"},
		{name: "LEDA", text: "# remark\nLEDA.GRAPH\nvoid\nvoid\n-2\n0\n0\n", refusal: "LEDA"},
		{name: "DIMACS", text: "c remark\np edge 2 1\ne 1 2\n", refusal: "DIMACS…--input-format"},
		{name: "nodes named c and p", text: "c p\np a\n", want: "a-p, c-p"},
	})
}

func TestEveryTruncationOfABracketedFormatIsRefused(t *testing.T) {
	net, err := loadText("a b 2\nb c 3\n", options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"gml", "graphml", "gexf", "dot", "json"} {
		whole := strings.TrimSpace(exported(t, net, format, nil))
		for size := 1; size < len(whole); size += 3 {
			_, err := loadText(whole[:size], options{Format: format})
			if err == nil || !strings.Contains(err.Error(), ", line ") {
				t.Fatalf("%s cut to %q gave %v", format, whole[:size], err)
			}
		}
	}
}

func TestFilesFromOtherPrograms(t *testing.T) {
	expected, err := os.ReadFile(sharedPath(t, "expected", "formats.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(expected)), "\n")[1:] {
		cells := strings.Fields(line)
		t.Run(cells[0], func(t *testing.T) {
			net := mustLoad(t, sharedPath(t, "data", "formats", cells[0]), options{})
			if strconv.Itoa(net.NumNodes()) != cells[1] || strconv.Itoa(net.NumLinks()) != cells[2] {
				t.Errorf("%d nodes and %d links; want %s and %s", net.NumNodes(), net.NumLinks(), cells[1], cells[2])
			}
			for _, format := range writableFormats() {
				if net.NumLinks() < 2000 {
					checkRoundTrip(t, net, format, nil)
				}
			}
		})
	}
}

func TestLesMiserablesFromIgraphIsTheBuiltIn(t *testing.T) {
	want := sketch(mustLoad(t, "lesmis", options{}))
	for _, name := range []string{"igraph_lesmis.gml", "igraph_lesmis.graphml"} {
		if sketch(mustLoad(t, sharedPath(t, "data", "formats", name), options{})) != want {
			t.Errorf("%s differs in its names, links or weights", name)
		}
	}
}
