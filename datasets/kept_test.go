package datasets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

// inventory spells all that a network keeps: its nodes as "name#id{attribute=value}", where they have more than a
// name, and then its records as "from>to:weight@time{attribute=value}", with "-" for ">" if it is not directed.
func inventory(net *engine.Network) string {
	return strings.Join(append(nodeInventory(net, true), recordInventory(net)...), " ")
}

func nodeInventory(net *engine.Network, withIDs bool) (nodes []string) {
	for node := range net.NumNodes() {
		data := spellValues(net.NodeAttributes(), node)
		if id := net.NodeID(node); withIDs && id != net.NodeName(node) {
			data = "#" + id + data
		}
		if data != "" {
			nodes = append(nodes, net.NodeName(node)+data)
		}
	}
	return nodes
}

func recordInventory(net *engine.Network) (records []string) {
	attributes := slices.DeleteFunc(net.LinkAttributes(), func(a engine.Attribute) bool {
		return net.HasTimes() && a.Name == net.TimeName() // times that cannot be read stay an attribute
	})
	for r := range net.Records() {
		if !net.DeclaresDirection() {
			r.From, r.To = min(r.From, r.To), max(r.From, r.To)
		}
		text := net.NodeName(r.From) + map[bool]string{true: ">", false: "-"}[net.DeclaresDirection()] +
			net.NodeName(r.To)
		if r.Weight != 1 {
			text += fmt.Sprintf(":%.6g", r.Weight)
		}
		if time := net.FormatTime(r.Time); time != "" {
			text += "@" + time
		}
		records = append(records, text+spellValues(attributes, r.Row))
	}
	slices.Sort(records)
	return records
}

func spellValues(attributes []engine.Attribute, at int) string {
	var values []string
	for _, a := range attributes {
		if value := a.Value(at); value != "" {
			values = append(values, a.Name+"="+value)
		}
	}
	if slices.Sort(values); values == nil {
		return ""
	}
	return "{" + strings.Join(values, ",") + "}"
}

// keptCases are files with more than names and links, and the inventory that their formats' rules give them.
var keptCases = []struct{ format, name, text, want string }{
	{"gml", "attributes named like keys",
		`graph [ node [ id 0 label "a" ID 1 Label "x" ] node [ ID 0 id 1 label "b" ] node [ id 2 label "c" ]
		edge [ source 0 target 1 weight 2 Weight 9 Source "web" ] edge [ source 1 target 2 Weight 8 ] ]`,
		"a#0{ID=1,Label=x} b#1{ID=0} c#2 a-b:2{Source=web,Weight=9} b-c{Weight=8}"},
	{"gml", "keys in capitals", `graph [ node [ ID 0 Label "a" ] node [ ID 1 ] edge [ Source 0 Target 1 Weight 2 ] ]`,
		"a#0 1-a:2"},
	{"gml", "drawing and lists", `graph [ directed 1 node [ id 7 label "a" tag "p" tag "q" size 40
		graphics [ x 1.5 y 2.5 w 9.5 h 9.5 fill "#FF0000" outline "#000000" ] ]
		edge [ source 7 target 8 label "x" year 1999 ] ]`,
		"a#7{color=#FF0000,graphics.outline=#000000,size=40,tag=p;q,viz_size=9.5,x=1.5,y=2.5} a>8@1999{label=x}"},
	{"gexf", "attributes named like keys", `<gexf><graph><attributes class="node"><attribute id="0" title="Label"/>
		<attribute id="1" title="label"/></attributes><attributes class="edge"><attribute id="0" title="Weight"/>
		</attributes><nodes>
		<node id="n" label="a"><attvalues><attvalue for="0" value="x"/><attvalue for="1" value="y"/></attvalues>
		</node></nodes><edges>
		<edge source="n" target="b" weight="2"><attvalues><attvalue for="0" value="9"/></attvalues></edge></edges>
		</graph></gexf>`,
		"a#n{Label=x,label_2=y} a-b:2{Weight=9}"},
	{"gexf", "drawing", `<gexf xmlns:viz="v"><graph><nodes><node id="n" label="a"><viz:position x="1" y="2" z="0"/>
		<viz:size value="3"/>
		<viz:color r="9" g="0" b="255" a="0.2"/></node></nodes><edges>
		<edge id="e" source="n" target="b" label="mentor" kind="work">
		<viz:thickness value="4"/></edge></edges></graph></gexf>`,
		"a#n{color=#0900ff33,size=3,x=1,y=2,z=0} a-b{id=e,kind=work,label=mentor,thickness=4}"},
	{"gexf", "spells", `<gexf><graph mode="dynamic" defaultedgetype="directed"><nodes>
		<node id="a" start="2020-01-01"/></nodes><edges>
		<edge source="a" target="b" start="2021-03-04" end="2022-01-01"/>
		<edge id="7" source="b" target="c" weight="4"><spells>
		<spell start="2020-05-06"/><spell start="2023-05-06T10:00:00"/></spells></edge></edges></graph></gexf>`,
		"a{start=2020-01-01} a>b@2021-03-04{end=2022-01-01} b>c:2@2020-05-06{id=7} b>c:2@2023-05-06 10:00:00{id=7}"},
	{"gexf", "timestamps", `<gexf><graph mode="dynamic"><edges><edge source="a" target="b" timestamp="3"/>
		<edge source="b" target="c" timestamps="&lt;[4, 5]&gt;"/></edges></graph></gexf>`, "a-b@3 b-c:0.5@4 b-c:0.5@5"},
	{"graphml", "Gephi's colours and mixed direction",
		`<graphml><graph edgedefault="directed"><node id="a"><data key="r">1</data>
		<data key="g">2</data><data key="b">3</data></node><edge id="e" source="a" target="b">
		<data key="date">31.01.2024</data></edge>
		<edge source="b" target="c" directed="false"><data key="how">met</data></edge></graph></graphml>`,
		"a{color=#010203} a>b@2024-01-31{id=e} b>c{how=met} c>b{how=met}"},
	{"graphml", "yEd", `<graphml xmlns:y="y"><graph><node id="n0"><data key="d"><y:ShapeNode>
		<y:Geometry x="1" y="2" width="3"/>
		<y:Fill color="#FFCC00"/><y:NodeLabel>a</y:NodeLabel></y:ShapeNode></data></node><edge source="n0" target="b">
		<data key="e"><y:PolyLineEdge><y:EdgeLabel>x</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>`,
		"a#n0{color=#FFCC00,size=3,x=1,y=2} a-b{label=x}"},
	{"json", "Graphology", `{"nodes":[{"key":"a","attributes":{"id":1}},{"key":"b","attributes":{"key":"C"}}],
		"edges":[{"source":"a","target":"b","attributes":{"source":"web",
		"Target":"x"}}]}`, "a{id=1} b{key=C} a-b{Target=x,source=web}"},
	{"json", "Cytoscape", `{"elements":[{"data":{"id":"1","name":"a","source":"web"},"position":{"x":1,"y":2},
		"selected":false},
		{"group":"nodes","data":{"id":"b","source":"s","target":"t"}},{"data":{"id":"e","source":"1","target":"b"}}]}`,
		"a#1{source=web,x=1,y=2} b{source=s,target=t} a-b{id=e}"},
	{"json", "NetworkX", `{"directed":true,"multigraph":true,"nodes":[{"id":"a","ID":5,"tags":["p", "q"]},{"id":"b"}],
		"links":[{"source":"a","target":"b","Source":"web","from":"x","key":0,"weight":2,"Weight":9,
		"time":1700000000}]}`,
		`a{ID=5,tags=["p","q"]} a>b:2@2023-11-14 22:13:20{Source=web,Weight=9,from=x}`},
	{"json", "undirected adjacency",
		`{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b","k":1}],[{"id":"a","k":1}]]}`, "a-b{k=1}"},
	{"vosviewer", "JSON", `{"network":{"items":[{"id":1,"label":"a","cluster":2,"weights":{"Links":1}},{"id":2}],
		"links":[{"source_id":1,"target_id":2,"strength":3}]}}`, "a#1{cluster=2,weights.Links=1} 2-a:3{strength=3}"},
	{
		"pajek",
		"drawing, times and a partition",
		"*Vertices 2\n1 a 0.1 0.2 box ic Red\n2 b job \"x y\"\n*Arcs :1 \"likes\"\n" +
			"1 2 3 [5-9] l \"hi there\" c RGBFF0000\n*Partition team\n*Vertices 2\n7\n8\n",
		"a#1{color=Red,shape=box,team=7,x=0.1,y=0.2} b#2{job=x y,team=8} a>b:3@5{color=#ff0000,end=9,label=hi there,relation=likes}",
	},
	{"pajek", "arcs and edges", "*Vertices 3\n*Edges\n1 2\n*Arcs\n2 3\n", "1>2 2>1 2>3"},
	{"dot", "defaults and positions",
		`digraph { node [shape=box]; n [label=a, pos="1,2"]; n -> b [label="x y", date="2024-02-03"] }`,
		"a#n{shape=box,x=1,y=2} b{shape=box} a>b@2024-02-03{label=x y}"},
	{"sif", "types", "a pp b\nb pd c\n", "a-b{interaction=pp} b-c{interaction=pd}"},
	{"metis", "weights of nodes", "2 1 110\n5 6 2\n7 8 1\n", "1{size=5,weight=6} 2{size=7,weight=8} 1-2"},
}

func TestReadersKeepTheData(t *testing.T) {
	for _, c := range keptCases {
		t.Run(c.format+"/"+c.name, func(t *testing.T) {
			net, err := loadText(c.text, options{})
			must(t, err)
			if got := inventory(net); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestSpellsLeaveTheWeightExact(t *testing.T) {
	for spells := 1; spells <= 12; spells++ {
		text := `<gexf><graph><edge source="a" target="b" weight="0.7"><spells>` +
			strings.Repeat(`<spell start="1"/>`, spells) + `</spells></edge></graph></gexf>`
		runCases(t, []readCase{{name: fmt.Sprint(spells), text: text, want: "a-b:0.7"}})
	}
}

func TestIgraphsSidesInFormatsWithoutBooleans(t *testing.T) {
	runCases(t, []readCase{
		{name: "GML", text: `graph [ node [ id 0 type 0 ] node [ id 1 type 1 ] edge [ source 1 target 0 ] ]`,
			want: "0-1*"},
		{name: "DOT", text: `graph { 0 [type=0]; 1 [type=1]; 1 -- 0 }`, want: "0-1*"},
		{name: "a third type", text: `graph { 0 [type=0]; 1 [type=1]; 2 [type=2]; 1 -- 0 }`, want: "0-1, 2"},
		{name: "a link within a type", text: `graph { 0 [type=0]; 1 [type=1]; 2 [type=1]; 0 -- 1 -- 2 }`,
			want: "0-1, 1-2"},
	})
}
