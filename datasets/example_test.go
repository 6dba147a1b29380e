package datasets_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"clx/datasets"
	"clx/engine"
)

func ExampleLoad() {
	table := strings.NewReader("From;To;Weight\nAnn;Bo;1,5\nBo;Cy;2\nCy;Cy;1\n")
	net, err := datasets.Load(context.Background(), "-", datasets.Options{Stdin: table})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(net.NumNodes(), "nodes,", net.NumLinks(), "links")
	fmt.Println(strings.Join(net.Notes(), "\n"))
	// Output:
	// 3 nodes, 2 links
	// Read as an edge list separated by semicolons.
	// Links run from "From" to "To", with weights from "Weight".
	// Dropped 1 loop (from a node to itself).
}

func ExampleExport_Write() {
	net, err := datasets.Load(context.Background(), "-", datasets.Options{Stdin: strings.NewReader("a b\nb c\n")})
	if err != nil {
		log.Fatal(err)
	}
	best := []datasets.Conjecture{{Pair: engine.NewPair(0, 2), Method: "G", Rank: 1, Score: 0.5}}
	export := datasets.Export{Network: net, Conjectures: best}
	if _, err := export.Write(os.Stdout, "csv"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// source,target,weight,type,conjectural,method,rank,score
	// a,b,1,Undirected,false,,,
	// b,c,1,Undirected,false,,,
	// a,c,1,Undirected,true,G,1,0.5
}
