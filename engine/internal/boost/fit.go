package boost

import (
	"context"
	"math"
	"math/rand/v2"

	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// Settings shape a model.
type Settings struct {
	Members      int     // independent fits, which run in parallel and are averaged
	Trees        int     // of each member
	Depth        int     // at most 7
	Rate         float64 // the part of each tree's step that is taken
	Penalty      float64 // L2, on a leaf's value
	LongestStep  float64 // if not 0, the most that one tree may add or take away
	FeatureShare float64 // offered to each tree
	// Sampling sets how many examples a tree sees: each is taken with a chance of this many times its error.
	Sampling float64
}

// Fit trains a model on at least one example.
func Fit(
	ctx context.Context,
	examples learn.Examples,
	s Settings,
	random *rand.Rand,
	threads int,
) (learn.Model, error) {
	features, sample := make([]cuts, examples.Width), examples.BalancedSample()
	columns := newBinned(examples.Table)
	err := task.Ranges(ctx, "", threads, len(features), 1, func(_, feature, _ int) {
		features[feature] = newCuts(sample.Column(feature))
	})
	if err == nil {
		err = task.Ranges(ctx, "", threads, examples.Rows(), 4096, func(_, from, to int) {
			columns.fill(examples.Table, features, from, to)
		})
	}
	if err != nil {
		return nil, err
	}
	members := make([]*member, s.Members)
	for i := range members {
		members[i] = &member{Settings: s, columns: columns, labels: examples.Labels, lists: examples.Lists}
		members[i].random.Seed(random.Uint64(), random.Uint64())
	}
	err = task.For(ctx, "", threads, s.Members, func(_, i int) error { return members[i].fit(ctx, examples.Offsets) })
	mean := &model{features: features}
	for _, m := range members {
		for _, t := range m.trees {
			for node := range t.values {
				t.values[node] /= float64(s.Members)
			}
			mean.trees = append(mean.trees, t)
		}
	}
	return mean, err
}

// member is one run of boosting.
type member struct {
	Settings
	columns binned
	labels  []bool
	lists   []int32
	random  rand.PCG
	trees   []tree
	grower  grower
}

func (m *member) fit(ctx context.Context, offsets []float32) error {
	// Keeping odds, not log-odds, costs one exponential for each leaf instead of each example.
	odds := make([]float32, len(offsets))
	for row, offset := range offsets {
		odds[row] = float32(math.Exp(float64(offset)))
	}
	leaves, factors := make([]uint8, padded(len(odds))), [256]float32{}
	random := rand.New(&m.random)
	bundles := newBundles(m.columns, random)
	offered := max(1, int(math.Round(m.FeatureShare*float64(len(bundles)))))
	m.grower.rows, m.grower.gradients = make([]int32, len(odds)), make([]packed, len(odds))
	var againstRivals []float32
	if m.lists != nil {
		againstRivals = make([]float32, len(odds))
	}
	for number := range m.Trees {
		if err := task.Step(ctx, "fitting trees", number, m.Trees); err != nil {
			return err
		}
		if m.lists == nil {
			m.sample(odds)
		} else {
			compete(odds, m.lists, againstRivals)
			m.sample(againstRivals)
		}
		random.Shuffle(len(bundles), func(i, j int) { bundles[i], bundles[j] = bundles[j], bundles[i] })
		t := m.grower.grow(bundles[:offered], m.Settings)
		m.trees = append(m.trees, t)
		for leaf, value := range t.leafValues() {
			factors[leaf] = float32(math.Exp(value))
		}
		m.columns.findLeaves(t.splits, leaves)
		for row := range odds {
			odds[row] *= factors[leaves[row]]
		}
	}
	return nil
}

// compete finds each row's odds against the rest of its list, with which the logistic loss has the gradients of
// a softmax. It also rescales each list's own odds to a sum of 1, which keeps them within range.
func compete(odds []float32, lists []int32, againstRivals []float32) {
	const rounding = 1e-6
	from := int32(0)
	for _, to := range lists {
		list, against, sum := odds[from:to], againstRivals[from:to], float32(0)
		for _, o := range list {
			sum += o
		}
		scale := 1 / sum
		for i := range list {
			list[i] *= scale
			against[i] = list[i] / (1 + rounding - list[i])
		}
		from = to
	}
}

// sample chooses the examples for the next tree. Those that are already predicted well are seldom
// taken, and then count for more, so the sums stay unbiased at a fraction of the work.
func (m *member) sample(odds []float32) {
	const leastChance, mostChance, whole = 0.02, 0.8125, 1 << 16
	rows, sampling := m.grower.rows[:len(odds)], float32(m.Sampling)
	// The chances are added up from a random start, and a row is taken whenever they pass a whole number.
	taken, due, labels := 0, uint32(m.random.Uint64()%whole), m.labels[:len(odds)]
	for row, o := range odds {
		wrong := o
		if labels[row] {
			wrong = 1
		}
		chance := int32((leastChance + sampling*wrong/(1+o)) * whole)
		rows[taken] = int32(row)
		due += uint32(min(chance, mostChance*whole)) % whole
		taken, due = taken+int(due/whole), due%whole
	}
	// No example weighs more than this, so at this unit no sum can overflow.
	heaviest := max(1/mostChance, 1/sampling)
	perUnit, gradients := (1<<30)/(heaviest*float32(taken+1)), m.grower.gradients[:taken]
	for i, row := range rows[:taken] {
		no := 1 / (1 + odds[row])
		slope, miss := 1-no, 1-no
		if m.labels[row] {
			slope, miss = -no, no
		}
		gradients[i] = gradient{slope, no * (1 - no)}.pack(perUnit / min(mostChance, leastChance+sampling*miss))
	}
	m.grower.rows, m.grower.gradients, m.grower.unit = rows[:taken], gradients, 1/perUnit
}
