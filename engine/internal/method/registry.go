// Package method defines the scoring methods and lists them. The packages neighbours, hebb, walks,
// resistance, alike and blend compute them, under the contract in package scoring.
package method

import "clx/engine/internal/scoring"

// Info is a method's entry in the Registry.
type Info = scoring.Method

// Registry lists the methods in the order they are shown, the paper's first.
var Registry = []Info{
	conductance,
	walkSum,
	jaccard,
	adamicAdar,
	resourceAllocation,
	commonNeighbours,
	degreeProduct,
	threeStep,
	cannistraciHebb,
	threeStepHebb2,
	threeStepHebb3,
	katz,
	restart,
	cosine,
	likeness,
	learnedBlend,
	learnedNext,
}
