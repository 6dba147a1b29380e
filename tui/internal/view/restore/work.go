package restore

import (
	"context"

	"clx/engine"
	"clx/tui/internal/listing"
	"clx/tui/internal/pane"
	"clx/tui/internal/work"
)

// restoreCase is what the restorations of one result have in common.
type restoreCase struct {
	study         int64
	rule          string
	count, create int
}

type restoreResult struct {
	restoreCase
	damage  *engine.Damage // nil if refused
	refusal error
	removed []engine.Pair // each with its source first
	hits    map[engine.Pair]bool
	repairs map[string]*repair
}

// A repair is one method's attempt.
type repair struct {
	*engine.Restoration // nil if refused
	refusal             error
	listing             *listing.Listing
}

// listDepth keeps the ranked lists a little longer than the cursor has gone.
func (v *View) listDepth() int {
	depth := listing.FirstDepth
	for depth < listing.GreatestDepth && v.listed.At >= depth-listing.FetchMargin {
		depth = min(depth*listing.FetchGrowth, listing.GreatestDepth)
	}
	return depth
}

// Needs are the damage, and then each toggled method's repair.
func (v *View) Needs(pane.Rect) work.Needs { return work.Needs{Results: v.tasks()} }

// tasks gives each method its own, so that toggling one leaves the others running.
func (v *View) tasks() []work.Task {
	if !v.current() {
		return []work.Task{v.damageTask()}
	}
	if v.result.damage == nil {
		return nil
	}
	var tasks []work.Task
	for _, id := range v.host.Methods().CheapFirst(v.host.Methods().Toggled()) {
		if !v.listingBy(id).Answers(v.result.question(), v.listDepth()) {
			tasks = append(tasks, v.repairTask(id))
		}
	}
	return tasks
}

// question is what the lists of a case answer.
func (c restoreCase) question() listing.Key { return listing.Key{Study: c.study} }

func (v *View) damageTask() work.Task {
	wanted, analysis := v.wanted(), v.host.Study().Analysis
	run := func(ctx context.Context, deliver work.Deliver) error {
		result := removeLinks(ctx, analysis, wanted)
		deliver(func() { v.result = result })
		return nil
	}
	return work.Task{ID: work.IDOf(wanted), Label: "removing links", Run: run}
}

// A repairing makes one method's repair, or lengthens the list of one that is at hand. By how much is
// no part of its identity, so asking for yet more rows lets it finish.
type repairing struct {
	restoreCase
	method string
	atHand int
}

// repairTask keeps a refusal as part of the repair.
func (v *View) repairTask(method string) work.Task {
	result, known, depth := v.result, v.repairBy(method), v.listDepth()
	asked, damage := repairing{result.restoreCase, method, v.listingBy(method).Depth(result.question())}, result.damage
	run := func(ctx context.Context, deliver work.Deliver) (err error) {
		r := &repair{}
		if known != nil {
			*r = *known
		} else {
			r.Restoration, r.refusal = damage.Restore(ctx, method, asked.create)
		}
		r.listing, err = listing.New(ctx, damage.After, method, asked.question(), depth)
		if err == nil {
			deliver(func() { result.repairs[method] = r })
		}
		return err
	}
	return work.Task{ID: work.IDOf(asked), Label: method + ": restoring", Run: run}
}

func removeLinks(ctx context.Context, analysis *engine.Analysis, c restoreCase) *restoreResult {
	result := &restoreResult{restoreCase: c, hits: map[engine.Pair]bool{}, repairs: map[string]*repair{}}
	result.damage, result.refusal = analysis.Damage(ctx, c.rule, c.count)
	if result.refusal == nil {
		for i, pair := range result.damage.Removed {
			if i < len(result.damage.Reversed) && result.damage.Reversed[i] {
				pair.A, pair.B = pair.B, pair.A
			}
			result.removed, result.hits[pair] = append(result.removed, pair), true
		}
	}
	return result
}
