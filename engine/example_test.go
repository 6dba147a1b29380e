package engine_test

import (
	"context"
	"fmt"
	"log"

	"clx/datasets"
	"clx/engine"
)

func Example() {
	ctx := context.Background()
	network, err := datasets.Load(ctx, "karate", datasets.Options{})
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := engine.NewAnalysis(network, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ranking, err := analysis.Rank(ctx, "G", engine.Scope{}, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range ranking.Rows {
		fmt.Printf("%s – %s  %.3f\n", network.NodeName(row.A), network.NodeName(row.B), row.Score)
	}
	// Output:
	// 3 – 34  4.726
	// 1 – 34  3.940
}

// analyse makes a network of links that are written as pairs of positions in a list of names.
func analyse(names []string, links [][2]int32, options engine.Options) *engine.Analysis {
	spec := engine.Spec{Name: "example", Nodes: names}
	for _, link := range links {
		spec.Arcs = append(spec.Arcs, engine.Arc{From: link[0], To: link[1], Weight: 1})
	}
	network, err := engine.NewNetwork(spec)
	if err != nil {
		log.Fatal(err)
	}
	analysis, err := engine.NewAnalysis(network, options)
	if err != nil {
		log.Fatal(err)
	}
	return analysis
}

func printBest(analysis *engine.Analysis) {
	ranking, err := analysis.Rank(context.Background(), "CN", engine.Scope{}, 0)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range ranking.Rows {
		pair, network := row.Oriented(), analysis.Network()
		fmt.Println(network.NodeName(pair.A), network.NodeName(pair.B), row.Score)
	}
}

// Zoe calls Kim and Lee, who both call Ann. A row's Pair is in the order of the names, and Oriented puts the
// source first.
func Example_direction() {
	calls := [][2]int32{{0, 1}, {0, 2}, {1, 3}, {2, 3}}
	printBest(analyse([]string{"Zoe", "Kim", "Lee", "Ann"}, calls, engine.Options{Directed: true}))
	// Output:
	// Zoe Ann 2
}

// Sets narrow the pairs that are ranked. The scores are still those of the whole network.
func ExampleAnalysis_Among() {
	ties := [][2]int32{{0, 1}, {0, 2}, {1, 3}, {2, 3}}
	analysis := analyse([]string{"Zoe", "Kim", "Lee", "Ann"}, ties, engine.Options{})
	lee, err := analysis.Network().Node("Lee")
	if err != nil {
		log.Fatal(err)
	}
	from, err := analysis.Network().NewNodeSet([]int{lee})
	if err != nil {
		log.Fatal(err)
	}
	printBest(analysis.Among(from, nil))
	// Output:
	// Lee Kim 2
}

// On the path a–b–c–d, the link a–c turns up later. It leads both a's list and c's.
func ExampleAnalysis_Evaluate() {
	names := []string{"a", "b", "c", "d"}
	seen := analyse(names, [][2]int32{{0, 1}, {1, 2}, {2, 3}}, engine.Options{})
	later := analyse(names, [][2]int32{{0, 2}}, engine.Options{}).Network()
	for _, each := range []bool{false, true} {
		// In place of Truth, Hide: 0.1 and Runs: 10 would hide links at random.
		plan := engine.EvaluationPlan{Methods: []string{"CN"}, Truth: later, Each: each}
		evaluation, err := seen.Evaluate(context.Background(), plan)
		if err != nil {
			log.Fatal(err)
		}
		if m := evaluation.Methods[0]; each {
			fmt.Println("MRR", m.Lists.MRR.Mean)
		} else {
			fmt.Println("AUC", m.AUC.Mean)
		}
	}
	// Output:
	// AUC 0.75
	// MRR 1
}
