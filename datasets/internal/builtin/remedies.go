package builtin

import (
	"fmt"
	"math/rand/v2"

	"clx/engine"
)

// simulateRemedies makes a small pharmacology. Each disease is associated with a few genes of one pathway, and each
// drug binds a few. A drug mostly treats the diseases of its genes, causes some of their pathway's and others at
// random, and resembles the drugs that bind what it binds. Some of every kind of link go unrecorded.
//
// It uses whole numbers only, so that it gives the same network on every machine.
func simulateRemedies() engine.Spec {
	const drugs, genes, diseases, pathways = 40, 30, 20, 6
	const binds, associated, treats, causes, resembles = 0, 1, 2, 3, 4
	random := rand.New(rand.NewPCG(2, 2))
	spec := engine.Spec{Directed: true, Kinds: engine.Kinds{
		Name: "kind", Names: []string{"binds", "is associated with", "treats", "causes", "resembles"},
	}}
	var types []string
	newNodes := func(name string, count int) (nodes []int32) {
		for i := range count {
			nodes, types = append(nodes, int32(len(spec.Nodes))), append(types, name)
			spec.Nodes = append(spec.Nodes, fmt.Sprintf("%s-%02d", name, i+1))
		}
		return nodes
	}
	drug, gene, disease := newNodes("drug", drugs), newNodes("gene", genes), newNodes("disease", diseases)
	link := func(from, kind, to int32, percent int) {
		if random.IntN(100) < percent {
			spec.Arcs = append(spec.Arcs, engine.Arc{From: from, To: to, Weight: 1})
			spec.Kinds.Values = append(spec.Kinds.Values, kind)
		}
	}
	genesOf := map[int32]uint64{} // as bits
	pickGenes := func(node int32, pathway int, each func(gene int32)) {
		for _, i := range random.Perm(genes / pathways)[:1+random.IntN(2)] {
			genesOf[node] |= 1 << (pathway + i*pathways)
			each(gene[pathway+i*pathways])
		}
	}
	for i, d := range disease {
		pickGenes(d, i%pathways, func(g int32) { link(g, associated, d, 100) })
	}
	for i, d := range drug {
		pickGenes(d, i%pathways, func(g int32) { link(d, binds, g, 92) })
		for j, ill := range disease {
			if genesOf[d]&genesOf[ill] != 0 {
				link(d, treats, ill, 80)
			}
			link(d, causes, ill, 2*timesIf(i%pathways == j%pathways, 10))
		}
		for _, earlier := range drug[:i] {
			if genesOf[d]&genesOf[earlier] != 0 {
				link(d, resembles, earlier, 60)
			}
		}
	}
	spec.NodeAttributes = []engine.Attribute{{Name: "type", Value: func(node int) string { return types[node] }}}
	return spec
}
