package method

import (
	"math"

	"clx/engine/internal/alike"
	"clx/engine/internal/blend"
	"clx/engine/internal/directed"
	"clx/engine/internal/graph"
	"clx/engine/internal/hebb"
	"clx/engine/internal/neighbours"
	"clx/engine/internal/next"
	"clx/engine/internal/resistance"
	"clx/engine/internal/scoring"
	"clx/engine/internal/walks"
)

// Each formula scores the pair i, j. A is the adjacency matrix, dᵢ a degree (with weights, a strength),
// D the diagonal matrix of degrees, L⁺ the pseudo-inverse of the Laplacian D − A, Γ(i) the neighbours
// of i, and z runs over the common neighbours. docs/methods.md gives the weighted and directed forms.

// G = 1/R, where R = L⁺ᵢᵢ + L⁺ⱼⱼ − 2·L⁺ᵢⱼ is the effective resistance.
var conductance = Info{
	ID: "G", Name: "conductance", InPaper: true, Cost: 3, Structural: true, ByColumn: true,
	UseWhen: "strong ties between hubs were hidden on purpose",
	New:     resistance.Conductance,
}

// H = Σ (αA)ʳᵢⱼ, for r from 2 to p.
var walkSum = Info{
	ID: "H", Name: "walk sum", InPaper: true, Cost: 4, Structural: true, ByColumn: true,
	UseWhen: "many short routes matter, and the missing links lie in the dense core",
	New:     walks.Sum, Directed: directed.WalkSum, Reduces: true,
}

// J = |Γ(i) ∩ Γ(j)| / |Γ(i) ∪ Γ(j)|.
var jaccard = Info{
	ID: "J", Name: "Jaccard", InPaper: true, Cost: 1, Structural: true, Local: true,
	UseWhen: "you want look-alikes, such as aliases, whatever their degree",
	New:     neighbours.Overlap, Directed: directed.Overlap, Reduces: true,
}

// Ad = Σ 1/ln d_z. The degree is the plain one even with weights, since a strength of 1 or less would break it.
var adamicAdar = Info{
	ID: "Ad", Name: "Adamic-Adar", InPaper: true, Cost: 1, Structural: true, Local: true,
	UseWhen: "shared contacts matter, and well-connected ones a little less",
	New:     neighbours.Sum(inverseLogDegree), Directed: directed.Sum(inverseLogDegree), Reduces: true,
}

func inverseLogDegree(g *graph.Graph, z int32) float64 { return 1 / math.Log(float64(g.Degree(z))) }

// RA = Σ 1/d_z.
var resourceAllocation = Info{
	ID: "RA", Name: "resource allocation", InPaper: true, Cost: 1, Structural: true, Local: true,
	UseWhen: "the network is rich in triangles; the best cheap default",
	New:     neighbours.Sum(inverseStrength), Directed: directed.Sum(inverseStrength), Reduces: true,
}

func inverseStrength(g *graph.Graph, z int32) float64 { return 1 / g.Strength(z) }

// CN = Σ 1.
var commonNeighbours = Info{
	ID: "CN", Name: "common neighbours", Cost: 1, Structural: true, Local: true,
	UseWhen: "you need a plain count that anyone can check",
	New:     neighbours.Sum(one), Directed: directed.Sum(one), Reduces: true,
}

func one(*graph.Graph, int32) float64 { return 1 }

// PA = dᵢ·dⱼ.
var degreeProduct = Info{
	ID: "PA", Name: "degree product", Cost: 1, Structural: true,
	UseWhen: "you want the baseline of mere popularity",
	New:     neighbours.DegreeProduct, Directed: directed.DegreeProduct, Reduces: true,
}

// L3 = Σ 1/√(d_x·d_y), over the walks i–x–y–j.
var threeStep = Info{
	ID: "L3", Name: "three-step paths", Cost: 3, Structural: true, ByColumn: true,
	UseWhen: "links join complements, not likes: proteins, or the two sides of a two-mode network",
	New:     walks.ThreeStep, Directed: directed.ThreeStep, Reduces: true,
}

// CH2 = Σ (1 + z's links to other common neighbours) / (1 + z's links to nodes outside the pair and those).
var cannistraciHebb = Info{
	ID: "CH2", Name: "Cannistraci-Hebb", Cost: 2, Structural: true, Local: true,
	UseWhen: "the network is made of tight local communities",
	New:     neighbours.CannistraciHebb,
}

// CH2-L3 = Σ √((1 + in_x)·(1 + in_y)) / √((1 + out_x)·(1 + out_y)), over the paths i–x–y–j. A middle node's
// links are in if they lead to another middle node, and out if they lead neither there nor to the pair.
var threeStepHebb2 = Info{
	ID: "CH2-L3", Name: "three-step Cannistraci-Hebb", Cost: 7, Structural: true, ByColumn: true,
	UseWhen: "links join complements within dense groups, as in food webs and two-mode networks",
	New:     hebb.Method(hebb.CH2),
}

// CH3-L3 = Σ 1/√((1 + out_x)·(1 + out_y)), over the same paths.
var threeStepHebb3 = Info{
	ID: "CH3-L3", Name: "three-step enclosure", Cost: 7, Structural: true, ByColumn: true,
	UseWhen: "links join complements, and small closed groups should count as much as dense ones",
	New:     hebb.Method(hebb.CH3),
}

// Katz = Σ (αA)ʳᵢⱼ, for every r from 1, with α = 1/(2·λmax).
var katz = Info{
	ID: "Katz", Name: "Katz index", Cost: 6, Structural: true, ByColumn: true,
	UseWhen: "you want H's walks with an α that suits the network",
	New:     walks.Katz, Directed: directed.Katz, Reduces: true,
}

// RWR = πᵢ(j) + πⱼ(i), where πᵢ is the PageRank personalised to i, with damping c = 0.85.
// That is (1 − c)·(dᵢ + dⱼ)·(D − c·A)⁻¹ᵢⱼ.
var restart = Info{
	ID: "RWR", Name: "random walk with restart", Cost: 5, Structural: true, ByColumn: true,
	UseWhen: "the network is sparse, and few pairs share a neighbour",
	New:     walks.Restart, Directed: directed.Restart,
}

// Cos = L⁺ᵢⱼ / √(L⁺ᵢᵢ·L⁺ⱼⱼ).
var cosine = Info{
	ID: "Cos", Name: "Laplacian cosine", Cost: 5, Structural: true, ByColumn: true,
	UseWhen: "you want G's view of closeness without its taste for hubs",
	New:     resistance.Cosine, ForFewNodes: resistance.SolvedCosine, Nominators: []Info{resourceAllocation, jaccard},
}

// Alike is the mean over the attributes of a likeness from 0 to 1: the same category or not,
// 1 − difference/range for a number, and the TF-IDF cosine of a text.
var likeness = Info{
	ID: "Alike", Name: "attribute likeness", Cost: 3, Needs: alike.Need, NeedsNoLinks: true, ByAttributes: true,
	UseWhen: "like links to like, or a node has attributes but no links yet",
	New:     alike.New,
}

// Blend is the chance that the pair is a link, by models fitted to links hidden from this network.
var learnedBlend = Info{
	ID: "Blend", Name: "learned blend", Cost: 9, Chance: true, Learns: true,
	UseWhen: "accuracy matters most",
	New:     blend.New, Directed: blend.New,
	Nominators: []Info{resourceAllocation, jaccard, degreeProduct, threeStep, likeness},
}

// Next is the chance that the pair is linked soon, by models fitted to what followed earlier moments.
var learnedNext = Info{
	ID: "Next", Name: "learned future", Cost: 10, Chance: true, Learns: true,
	UseWhen: "links have times, and the question is which pairs will be linked next",
	Needs:   scoring.Need{What: "times", Check: func(data scoring.Data) error { return data.CheckTimes() }},
	New:     next.New, Directed: next.New, Nominators: learnedBlend.Nominators,
}
