// Package defaults is the one home of the defaults and ranges that the app and the commands share.
// Those of scoring, such as α, belong to the engine.
package defaults

import (
	"math"

	"clx/engine"
)

// Network is opened when none is named.
const Network = "karate"

// AppNetwork takes its place when a bare command opens the app, since its nodes are people with names.
const AppNetwork = "lesmis"

// Rankers are the methods that rank when none is named, joined by commas.
const Rankers = "G,H,RA"

// HiddenShare is the share of the links that each run of an evaluation hides.
const HiddenShare = 0.1

// A Count is a setting that is a whole number from 1 to Most.
type Count struct{ Default, Most int }

var (
	// EvaluationRuns is how many times links are hidden and looked for.
	EvaluationRuns = Count{Default: 10, Most: engine.MaxRuns}
	// MatrixRuns is how many networks a matrix averages over. The paper takes 30.
	MatrixRuns = Count{Default: 30, Most: engine.MaxRuns}
	// Removed is the paper's m. The network's links are its only limit.
	Removed = Count{Default: 10, Most: math.MaxInt}
	// Created is how many links scenario II creates. Its default of 0 stands for m.
	Created = Count{Most: math.MaxInt}
)
