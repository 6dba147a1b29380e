package boost

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"clx/engine/internal/task"
)

// Settings shape a model.
type Settings struct {
	Trees, Leaves int
	Rate          float64 // the part of each tree's step that is taken
	Penalty       float64 // L2, on a leaf's value
	LeastWeight   float64 // curvature that a leaf must hold
	FeatureShare  float64 // offered to each tree
	RowShare      float64 // likewise
}

// gradient is the slope and curvature of the logistic loss, for one example or summed over many.
type gradient struct{ slope, curvature float64 }

type histogram [bins]gradient

// Fit trains a model on at least one example.
func Fit(ctx context.Context, table Table, labels []bool, s Settings, random *rand.Rand, threads int) (*Model, error) {
	t := trainer{Settings: s, columns: make([]column, table.Width), gradients: make([]gradient, len(labels))}
	sample := balancedSample(labels)
	err := task.For(ctx, "", threads, table.Width, func(_, feature int) error {
		t.columns[feature] = newColumn(table, feature, sample)
		return nil
	})
	if err != nil {
		return nil, err
	}
	yes := 0
	for _, label := range labels {
		if label {
			yes++
		}
	}
	t.model = &Model{bias: math.Log((float64(yes) + 1) / (float64(len(labels)-yes) + 1))}
	// Two independent halves are averaged: that is as accurate as one long run, and trains in parallel.
	const members = 2
	trainers := make([]trainer, members)
	for i := range trainers {
		trainers[i] = t
		trainers[i].model, trainers[i].gradients = &Model{bias: t.model.bias}, make([]gradient, len(labels))
		trainers[i].random = rand.New(rand.NewPCG(random.Uint64(), random.Uint64()))
	}
	err = task.For(ctx, "", threads, members, func(_, i int) error { return trainers[i].run(ctx, table, labels, s.Trees/members) })
	for _, member := range trainers {
		t.model.absorb(member.model, 1.0/members)
	}
	return t.model, err
}

func (m *Model) absorb(other *Model, weight float32) {
	offset := int32(len(m.nodes))
	for _, root := range other.roots {
		m.roots = append(m.roots, root+offset)
	}
	for _, n := range other.nodes {
		n.left, n.value = n.left+offset, n.value*weight
		m.nodes = append(m.nodes, n)
	}
}

type trainer struct {
	Settings
	columns   []column
	model     *Model
	random    *rand.Rand
	gradients []gradient // by example
	features  []int      // of the present tree
	gathered  []gradient
	spareRows []int32
}

// leaf is a node that may still be split.
type leaf struct {
	node       int
	rows       []int32
	total      gradient
	histograms []histogram // by position in trainer.features

	gain         float64 // of the best split, which is
	feature, bin int
	left         gradient
}

func (t *trainer) run(ctx context.Context, table Table, labels []bool, trees int) error {
	logOdds := slices.Repeat([]float64{t.model.bias}, len(labels))
	var rows []int32
	for tree := range trees {
		if err := task.Step(ctx, "fitting trees", tree, trees); err != nil {
			return err
		}
		rows = rows[:0]
		for row, label := range labels {
			if t.random.Float64() >= t.RowShare {
				continue
			}
			p := 1 / (1 + math.Exp(-logOdds[row]))
			if t.gradients[row] = (gradient{p, p * (1 - p)}); label {
				t.gradients[row].slope--
			}
			rows = append(rows, int32(row))
		}
		t.features = t.random.Perm(table.Width)[:int(math.Ceil(t.FeatureShare*float64(table.Width)))]
		t.grow(rows)
		newest := Model{roots: t.model.roots[tree:], nodes: t.model.nodes}
		for row := range logOdds {
			logOdds[row] += newest.Predict(table.Row(row))
		}
	}
	return nil
}

// grow adds a tree, always splitting the leaf that gains most.
func (t *trainer) grow(rows []int32) {
	t.model.roots = append(t.model.roots, int32(len(t.model.nodes)))
	var total gradient
	for _, row := range rows {
		total.slope, total.curvature = total.slope+t.gradients[row].slope, total.curvature+t.gradients[row].curvature
	}
	leaves := []*leaf{t.newLeaf(rows, total)}
	leaves[0].histograms = t.histograms(rows)
	t.findSplit(leaves[0])
	for len(leaves) < t.Leaves {
		best := 0
		for i, l := range leaves {
			if l.gain > leaves[best].gain {
				best = i
			}
		}
		if leaves[best].gain <= 0 {
			break
		}
		left, right := t.split(leaves[best])
		leaves = append(leaves, right)
		leaves[best] = left
	}
}

func (t *trainer) newLeaf(rows []int32, total gradient) *leaf {
	t.model.nodes = append(t.model.nodes, node{feature: -1, value: float32(-t.Rate * total.slope / (total.curvature + t.Penalty))})
	return &leaf{node: len(t.model.nodes) - 1, rows: rows, total: total}
}

func (t *trainer) histograms(rows []int32) []histogram {
	t.gathered = t.gathered[:0]
	for _, row := range rows {
		t.gathered = append(t.gathered, t.gradients[row])
	}
	histograms := make([]histogram, len(t.features))
	for i, feature := range t.features {
		h, bin := &histograms[i], t.columns[feature].bin
		for j, g := range t.gathered {
			cell := &h[bin[rows[j]]%bins]
			cell.slope += g.slope
			cell.curvature += g.curvature
		}
	}
	return histograms
}

func (g gradient) minus(other gradient) gradient {
	return gradient{g.slope - other.slope, g.curvature - other.curvature}
}

func (t *trainer) findSplit(l *leaf) {
	worth := func(g gradient) float64 { return g.slope * g.slope / (g.curvature + t.Penalty) }
	for i, feature := range t.features {
		var left gradient
		for bin, cell := range l.histograms[i][:len(t.columns[feature].edges)] {
			left.slope, left.curvature = left.slope+cell.slope, left.curvature+cell.curvature
			right := l.total.minus(left)
			if gain := worth(left) + worth(right) - worth(l.total); gain > l.gain && min(left.curvature, right.curvature) >= t.LeastWeight {
				l.gain, l.feature, l.bin, l.left = gain, feature, bin, left
			}
		}
	}
}

func (t *trainer) split(parent *leaf) (left, right *leaf) {
	c, kept := t.columns[parent.feature], 0
	t.spareRows = t.spareRows[:0]
	for _, row := range parent.rows {
		if int(c.bin[row]) <= parent.bin {
			parent.rows[kept] = row
			kept++
		} else {
			t.spareRows = append(t.spareRows, row)
		}
	}
	copy(parent.rows[kept:], t.spareRows)
	left, right = t.newLeaf(parent.rows[:kept], parent.left), t.newLeaf(parent.rows[kept:], parent.total.minus(parent.left))
	n := &t.model.nodes[parent.node]
	n.feature, n.threshold, n.left = int32(parent.feature), c.edges[parent.bin], int32(left.node)

	// Only the smaller child is counted; the other is what remains of the parent.
	small, large := left, right
	if len(large.rows) < len(small.rows) {
		small, large = large, small
	}
	small.histograms, large.histograms = t.histograms(small.rows), parent.histograms
	for i := range large.histograms {
		for bin, cell := range &small.histograms[i] {
			large.histograms[i][bin] = large.histograms[i][bin].minus(cell)
		}
	}
	t.findSplit(left)
	t.findSplit(right)
	return left, right
}
