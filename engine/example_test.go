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
