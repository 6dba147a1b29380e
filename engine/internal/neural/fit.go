package neural

import (
	"context"
	"math"
	"math/rand/v2"

	"clx/engine/internal/kernel"
	"clx/engine/internal/learn"
	"clx/engine/internal/task"
)

// Settings shape a model.
type Settings struct {
	Members int     // independent fits, which run in parallel and are averaged
	Steps   int     // of each member, one batch of examples at a time
	Rate    float64 // Adam's first step size, which falls evenly to zero
	Penalty float64 // L2 on every weight, against the loss summed over all examples
}

const (
	batch       = 128
	yesPerBatch = batch / 4
)

// Fit trains a model. Unless it has examples of both classes, the model adds nothing.
func Fit(
	ctx context.Context,
	examples learn.Examples,
	s Settings,
	random *rand.Rand,
	threads int,
) (learn.Model, error) {
	m := &model{scales: make([]scale, examples.Width)}
	no, yes := examples.Classes()
	if len(no) == 0 || len(yes) == 0 {
		return m, nil
	}
	scaled, err := m.fitScales(ctx, examples, threads)
	if err != nil {
		return nil, err
	}
	trainers := make([]*trainer, s.Members)
	for i := range trainers {
		trainers[i] = newTrainer(scaled, no, yes, rand.New(rand.NewPCG(random.Uint64(), random.Uint64())))
	}
	err = task.For(ctx, "", threads, s.Members, func(_, i int) error { return trainers[i].fit(ctx, s) })
	for _, t := range trainers {
		m.members = append(m.members, t.network)
	}
	return m, err
}

// fitScales chooses the model's scales, and returns the examples as its inputs.
func (m *model) fitScales(ctx context.Context, examples learn.Examples, threads int) (learn.Examples, error) {
	sample, scaled := examples.BalancedSample(), examples
	err := task.Ranges(ctx, "", threads, len(m.scales), 1, func(_, feature, _ int) {
		m.scales[feature] = newScale(sample.Column(feature))
	})
	if err != nil {
		return scaled, err
	}
	scaled.Table = learn.NewTable(examples.Rows(), m.inputs())
	return scaled, task.Ranges(ctx, "", threads, examples.Rows(), 4096, func(_, from, to int) {
		for i := from; i < to; i++ {
			row := scaled.Row(i)
			for feature, value := range examples.Row(i) {
				row[feature] = float32(m.scales[feature].apply(value))
			}
			row[examples.Width] = 1
		}
	})
}

// trainer fits one member. Its batches hold a fixed share of yes, which shifts every example's log-odds
// by the same known amount.
type trainer struct {
	network
	slope   network // of the loss, over the present batch
	inputs  learn.Examples
	no, yes []int32
	random  *rand.Rand

	byInput   []float64 // one group of examples, as network.sums takes them
	byExample []float64 // the batch, for one group of inputs after another
	errors    []float64 // by example, then unit: the loss's slope in that unit's sum
}

func newTrainer(inputs learn.Examples, no, yes []int32, random *rand.Rand) *trainer {
	t := &trainer{inputs: inputs, no: no, yes: yes, random: random}
	t.hidden, t.slope.hidden = make([]float64, inputs.Width*units), make([]float64, inputs.Width*units)
	t.byInput, t.byExample = make([]float64, inputs.Width*group), make([]float64, inputs.Width*batch)
	t.errors = make([]float64, batch*units)
	for i := range t.hidden {
		t.hidden[i] = random.NormFloat64() * 0.5 / math.Sqrt(float64(inputs.Width))
	}
	for unit := range t.output {
		t.output[unit] = 0.3 * float64(1-2*(unit%2))
	}
	return t
}

func (t *trainer) fit(ctx context.Context, s Settings) error {
	// The rarer class sets how much the examples can tell, and so how much the penalty weighs in a batch.
	decay := s.Penalty * yesPerBatch / float64(len(t.yes))
	hidden, output := newAdam(len(t.hidden)), newAdam(units)
	for step := range s.Steps {
		if step%64 == 0 {
			if err := task.Step(ctx, "fitting neural networks", step, s.Steps); err != nil {
				return err
			}
		}
		t.findSlope()
		rate := s.Rate * (1 - float64(step)/float64(s.Steps))
		hidden.step(t.hidden, t.slope.hidden, rate, decay)
		output.step(t.output[:], t.slope.output[:], rate, decay)
	}
	return nil
}

// findSlope draws a batch and backpropagates its errors.
func (t *trainer) findSlope() {
	oddsShift := float64(yesPerBatch*len(t.no)) / float64((batch-yesPerBatch)*len(t.yes))
	clear(t.slope.hidden)
	clear(t.slope.output[:])
	var sums [group * units]float64
	for first := 0; first < batch; first += group {
		class, label := t.no, 0.0
		if first < yesPerBatch {
			class, label = t.yes, 1
		}
		offsets := t.drawGroup(class, first)
		t.sums(&sums, t.byInput)
		for i := range group {
			active, errors := (*[units]float64)(sums[i*units:]), (*[units]float64)(t.errors[(first+i)*units:])
			miss := 1 - label - 1/(1+oddsShift*math.Exp(offsets[i]+t.activate(active)))
			for unit, activation := range active {
				t.slope.output[unit] += miss * activation
				errors[unit] = zeroUnless(activation > 0, miss*t.output[unit])
			}
			errors[0] = miss * t.output[0]
		}
	}
	for input := 0; input < t.inputs.Width; input += group {
		kernel.Tile(t.slope.hidden[input*units:], units, t.byExample[input*batch:], t.errors, batch)
	}
}

// drawGroup puts random examples of a class into the batch, from one position on.
func (t *trainer) drawGroup(class []int32, first int) (offsets [group]float64) {
	var rows [group][]float32
	for i := range rows {
		row := int(class[t.random.IntN(len(class))])
		rows[i], offsets[i] = t.inputs.Row(row), float64(t.inputs.Offsets[row])
	}
	for input := 0; input < t.inputs.Width; input += group {
		byInput := (*[group * group]float64)(t.byInput[input*group:])
		byExample := (*[group * group]float64)(t.byExample[input*batch+first*group:])
		for i := range group {
			for j, value := range (*[group]float32)(rows[i][input:]) {
				byInput[j*group+i], byExample[i*group+j] = float64(value), float64(value)
			}
		}
	}
	return offsets
}

// zeroUnless masks the bits, since a branch here would be mispredicted half the time.
func zeroUnless(keep bool, x float64) float64 {
	var mask uint64
	if keep {
		mask = math.MaxUint64
	}
	return math.Float64frombits(math.Float64bits(x) & mask)
}

func rectified(x float64) float64 { return (x + math.Abs(x)) / 2 }

// adam keeps running means of each weight's slope and of its square (Kingma and Ba, 2015).
type adam struct {
	mean, square []float64
	unfilled     float64 // the share of the running square that is still its initial zero
}

func newAdam(weights int) *adam { return &adam{make([]float64, weights), make([]float64, weights), 1} }

func (a *adam) step(weights, slopes []float64, rate, decay float64) {
	const keepMean, keepSquare, leastSlope = 0.9, 0.99, 1e-2
	a.unfilled *= keepSquare
	rate *= math.Sqrt(1 - a.unfilled)
	mean, square, slopes := a.mean[:len(weights)], a.square[:len(weights)], slopes[:len(weights)]
	for i, weight := range weights {
		slope := slopes[i] + decay*weight
		mean[i] = keepMean*mean[i] + (1-keepMean)*slope
		square[i] = keepSquare*square[i] + (1-keepSquare)*slope*slope
		weights[i] -= rate * mean[i] / float64(float32(math.Sqrt(float64(float32(square[i]+leastSlope*leastSlope)))))
	}
}
