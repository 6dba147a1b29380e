package picture

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

func colouringOf(kind engine.AttributeKind, values ...string) (*engine.Network, *Colouring) {
	names := make([]string, len(values))
	for i := range names {
		names[i] = string(rune('a' + i))
	}
	net := chain(names...)
	attribute := engine.Attribute{Name: "<kind>", Kind: kind, Value: func(i int) string { return values[i] }}
	return net, NewColouring(net, attribute)
}

func TestNodesFallIntoAFewGroups(t *testing.T) {
	for _, c := range []struct {
		kind         engine.AttributeKind
		values, want string
	}{
		{engine.CategoryAttribute, "x,y,y,", "x,y,y,no value"},
		{engine.CategoryAttribute, "a,b,c,d,e,f,g,h,h", "a,b,c,d,e,other (2 values),other (2 values),h,h"},
		{engine.NumberAttribute, "10,2,2.0,", "10,2,2,no value"},
		{engine.NumberAttribute, "1,2,3,4,5,6,7,8,9,1e9", "1 to 2,1 to 2,3 to 4,3 to 4,5 to 6,5 to 6,7 to 8,7 to 8," +
			"9 to 1e9,9 to 1e9"},
		{engine.NumberAttribute, "0,0,0,0,0,0,-1,1,2,3,4", strings.Repeat("-1 to 0,", 7) + "1,2,3,4"},
	} {
		net, colouring := colouringOf(c.kind, strings.Split(c.values, ",")...)
		var labels []string
		symbols := map[string]string{}
		for node := range net.NumNodes() {
			g := colouring.group(node)
			labels = append(labels, g.label)
			for _, symbol := range []string{g.unicode, g.ascii} {
				if other, taken := symbols[symbol]; taken && other != g.label {
					t.Errorf("%s and %s share %s", other, g.label, symbol)
				}
				symbols[symbol] = g.label
			}
		}
		if got := strings.Join(labels, ","); got != c.want {
			t.Errorf("%s: got %s, want %s", c.values, got, c.want)
		}
	}
}

func TestNoTwoMethodsShareAColourOrASymbol(t *testing.T) {
	owners := map[string]string{}
	for _, method := range engine.AllMethods() {
		m := markerOf(method.ID)
		for _, look := range []string{m.rgb, m.unicode, m.ascii} {
			if owners[look] != "" {
				t.Errorf("%s and %s share %s", owners[look], method.ID, look)
			}
			owners[look] = method.ID
		}
	}
}

func TestAnOverlayKeepsValuesAndNotesAsText(t *testing.T) {
	net, colouring := colouringOf(engine.CategoryAttribute, awkwardNames...)
	overlay := Overlay{Colouring: colouring, Marks: []datasets.Mark{
		{Pair: engine.Pair{A: 0, B: 1}, Mark: "confirmed", Note: "</title><script>"},
		{Pair: engine.Pair{A: 2, B: 5}, Mark: "dismissed"}, {Pair: engine.Pair{A: 7, B: 3}, Mark: "open"},
	}}
	layout := must(NewLayout(t.Context(), net, nil))
	var out bytes.Buffer
	var document struct {
		Groups []svgGroup `xml:"g"`
	}
	if err := layout.With(overlay).WriteSVG(&out, nil); err != nil || xml.Unmarshal(out.Bytes(), &document) != nil {
		t.Fatalf("%v in\n%s", err, &out)
	}
	marks := document.Groups[slices.IndexFunc(document.Groups, func(g svgGroup) bool { return g.ID == "marks" })]
	want := []string{"a – b: confirmed: </title><script>", "c – f: dismissed", "h – d: open"}
	if !slices.Equal(marks.Arcs, want) {
		t.Errorf("the marks are %q, want %q", marks.Arcs, want)
	}
	for steps := range mostZoomSteps + 1 {
		overlay.Window = Window{}.Zoomed(steps)
		for _, h := range []int{3, 9, 10, 30} {
			lines := layout.With(overlay).Map(nil, &engine.Pair{A: 2, B: 5}, 40, h, Style{ASCII: steps%2 == 1})
			if len(lines) != h || slices.ContainsFunc(lines, func(line string) bool {
				return text.Width(line) > 40 || strings.ContainsFunc(line, text.Unsafe)
			}) {
				t.Fatalf("at a height of %d: %q", h, lines)
			}
		}
	}
}

func TestWhatDoesNotTouchTheCursorIsDim(t *testing.T) {
	net := chain("first", "second", "third", "fourth", "fifth", "sixth")
	inks := map[string]Ink{}
	must(NewLayout(t.Context(), net, nil)).Map(nil, new(pairOf(net, "first", "third")), 120, 20, Style{
		Paint: func(ink Ink, s string) string {
			for _, name := range []string{"first", "second", "fourth", "sixth"} {
				if strings.Contains(s, name) {
					inks[name] = ink
				}
			}
			return s
		},
	})
	if len(inks) != 2 || inks["first"] != InkCursor || inks["sixth"] != InkDim {
		t.Errorf("only the cursor's end and the far node should be painted, but: %v", inks)
	}
}
