package datasets_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"clx/engine"
)

// spellRecords gives each record's ends, weight, time and channel.
func spellRecords(net *engine.Network) string {
	var records []string
	for r := range net.Records() {
		text := fmt.Sprintf("%s>%s %g", net.NodeName(r.From), net.NodeName(r.To), r.Weight)
		if net.HasTimes() {
			text += " " + net.FormatTime(r.Time)
		}
		for _, a := range net.LinkAttributes() {
			if a.Name == "channel" {
				text += " " + a.Value(r.Row)
			}
		}
		records = append(records, text)
	}
	slices.Sort(records)
	return strings.Join(records, "; ")
}

const (
	callRecords = "Ann>Bo 2.5 2024-01-31 phone; Bo>Ann 1 2024-02-01 10:30:00 mail; " +
		"Bo>José 3e+07 2024-02-02 08:00:00 phone; José>=1+1 1 2024-02-03 mail"
	callNodes = "=1+1 height=160 team=blue; Ann height=180 team=red; Bo height=175 team=blue; " +
		"idle height=150 team=red; José team=red"
)

// The files in testdata/released2 were written by the second release, with one conjectural link, and are never remade.
func TestExportsOfTheSecondReleaseOpenWhole(t *testing.T) {
	for _, extension := range []string{".csv", ".gml", ".graphml", ".gexf", ".net", ".dot", ".json"} {
		path := filepath.Join("testdata", "released2", "calls"+extension)
		net, records, nodes := mustLoad(t, path, options{}), callRecords, callNodes
		switch extension {
		case ".net":
			records = "Ann>Bo 2.5; Bo>Ann 1; Bo>José 3e+07; José>=1+1 1"
			fallthrough
		case ".csv":
			nodes = "=1+1; Ann; Bo; idle; José"
		}
		if spellRecords(net) != records || describe(net) != nodes || !net.DeclaresDirection() {
			t.Errorf("%s has\n%s\n%s", path, spellRecords(net), describe(net))
		}
		if kept := mustLoad(t, path, options{KeepConjectural: true}); kept.NumLinks() != net.NumLinks()+1 {
			t.Errorf("%s has %d links with its conjectural one", path, kept.NumLinks())
		}
	}
}

func TestExportsSuitTheirReaders(t *testing.T) {
	net := mustLoad(t, filepath.Join("testdata", "released2", "calls.graphml"), options{})
	texts := map[string]string{}
	for _, format := range []string{"json", "dot", "csv"} {
		texts[format] = exported(t, net, format, nil)
		again, err := loadText(texts[format], options{})
		if err != nil || spellRecords(again) != callRecords || (format != "csv" && describe(again) != callNodes) {
			t.Errorf("%v; this does not read back the same:\n%s", err, texts[format])
		}
	}
	var graph struct{ Links, Edges []map[string]json.RawMessage }
	err := json.Unmarshal([]byte(texts["json"]), &graph)
	if err != nil || len(graph.Links) != 4 || !reflect.DeepEqual(graph.Links, graph.Edges) {
		t.Errorf("%v; NetworkX needs the links under both names:\n%s", err, texts["json"])
	}
	if dot := texts["dot"]; strings.Contains(dot, "[height") || strings.Contains(dot, "[weight") {
		t.Errorf("Graphviz would lay this out by its attributes:\n%s", texts["dot"])
	}
	if dot := exported(t, mustLoad(t, "lesmis", options{}), "dot", nil); !strings.Contains(dot, "[weight=") {
		t.Error("modest weights lost their name")
	}
	if !strings.Contains(texts["csv"], "2024-01-31T00:00:00") {
		t.Errorf("midnight is not written like the other times:\n%s", texts["csv"])
	}
}
