package picture

import (
	"fmt"
	"strings"
	"testing"

	"clx/engine"
	"clx/tui/internal/text"
)

// twoHubs gives nodes 0 and 1 that share a clique, and have 300 and 200 leaves. Without a clique,
// their first leaves are linked, and so are the leaves of each.
func twoHubs(clique int) *engine.Network {
	spec := engine.Spec{Nodes: []string{"west", "東\x1b[2J"}}
	link := func(a, b int) { spec.Arcs = append(spec.Arcs, engine.Arc{From: int32(a), To: int32(b), Weight: 1}) }
	group := func(prefix string, size, knit int, hubs ...int) (first int) {
		first = len(spec.Nodes)
		for i := range size {
			spec.Nodes = append(spec.Nodes, fmt.Sprint(prefix, i))
			for _, hub := range hubs {
				link(hub, first+i)
			}
			for j := 0; j < i && i < knit; j++ {
				link(first+j, first+i)
			}
		}
		return first
	}
	group("both", clique, clique, 0, 1)
	link(group("w", 300, 30, 0), group("e", 200, 30, 1))
	return must(engine.NewNetwork(spec))
}

func TestAPairOfHubsIsDrawnApartWithItsGroupsCounted(t *testing.T) {
	for clique, wanted := range map[int][]string{
		40: {"[west]", "•both0", "w0•", "•e0", "300 unshared", "40 in common", "200 unshared"},
		0:  {"[west]", "•w0", "•e0", "0 in common"},
	} {
		net := twoHubs(clique)
		pair := pairOf(net, "west", "東\x1b[2J")
		l := must(NewLayout(t.Context(), net, []engine.Pair{pair}))
		drawn := strings.Join(l.Map(nil, &pair, 60, 15, Style{}), "\n")
		for _, want := range wanted {
			if !strings.Contains(drawn, want) {
				t.Errorf("no %q in\n%s", want, drawn)
			}
		}
		for w := range 50 {
			for h := range 12 {
				lines := l.Map(nil, &pair, w, h, Style{ASCII: h%2 == 0})
				for _, line := range lines {
					if len(lines) != h || text.Width(line) > w || strings.ContainsFunc(line, text.Unsafe) {
						t.Fatalf("at %d×%d, one of %d lines is %q", w, h, len(lines), line)
					}
				}
			}
		}
	}
}
