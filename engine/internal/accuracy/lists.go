package accuracy

import "math"

// Place is where a hidden link stands in the list of one of its ends.
type Place struct {
	Above, Tied             int32 // rivals: the candidates that are not hidden links
	HiddenAbove, HiddenTied int32 // the list's other hidden links
	Missed                  bool  // it has no place at all
}

// reciprocalRank is the mean of 1/rank among the rivals, over the orders of a tie.
func (p Place) reciprocalRank() float64 {
	if p.Missed {
		return 0
	}
	return harmonicRun(int64(p.Above), int64(p.Tied)+1) / float64(p.Tied+1)
}

// within is the chance of standing among the first rows, where so many pairs are above and so many others tie.
func within(rows int, above, tied int32) float64 {
	return min(max(float64(rows-int(above))/float64(tied+1), 0), 1)
}

// ListMeasures judge each node's own list.
type ListMeasures struct {
	MRR    Figure `json:"mrr"`
	Hits1  Figure `json:"hits_at_1"`
	Hits10 Figure `json:"hits_at_10"`
	Recall Figure `json:"recall_at_k"`
	NDCG   Figure `json:"ndcg_at_k"`
	// RecallCurve is the recall at some lengths up to k.
	RecallCurve []Point `json:"recall_curve"`
	// Reciprocals are each hidden link's 1/rank, as a mean over the ends from which it was looked for.
	Reciprocals []Share `json:"reciprocals"`
}

// ListTally adds up lists into ListMeasures.
type ListTally struct {
	k        int
	gainUpTo []float64 // Σ 1/log₂(1 + rank) over the first ranks; it grows as needed

	places, sources            float64
	mrr, hits1, hits10, ndcg   float64
	curve                      []Point
	reciprocals, placesOfLinks []float64
}

// NewListTally prepares for so many hidden links, and for lists that are cut at k rows.
func NewListTally(links, k int) *ListTally {
	const curvePoints = 50
	t := &ListTally{k: k, gainUpTo: []float64{0}}
	t.reciprocals, t.placesOfLinks = make([]float64, links), make([]float64, links)
	steps := min(k, curvePoints)
	for i := range steps {
		t.curve = append(t.curve, Point{math.Ceil(float64(k) * float64(i+1) / float64(steps)), 0})
	}
	return t
}

// AddRank counts one look for a link, for MRR and hits.
func (t *ListTally) AddRank(link int, p Place) {
	reciprocal := p.reciprocalRank()
	t.places, t.mrr = t.places+1, t.mrr+reciprocal
	t.reciprocals[link] += reciprocal
	t.placesOfLinks[link]++
	if !p.Missed {
		t.hits1 += within(1, p.Above, p.Tied)
		t.hits10 += within(10, p.Above, p.Tied)
	}
}

// AddSource counts the list of a source, given the places of all its hidden links, for recall and NDCG.
func (t *ListTally) AddSource(places []Place) {
	t.sources++
	ideal := t.gain(len(places))
	for _, p := range places {
		above, tied := p.Above+p.HiddenAbove, p.Tied+p.HiddenTied
		if p.Missed || int(above) >= t.k {
			continue
		}
		t.ndcg += (t.gain(int(above+tied)+1) - t.gain(int(above))) / float64(tied+1) / ideal
		for i, point := range t.curve {
			t.curve[i][1] += within(int(point[0]), above, tied) / float64(len(places))
		}
	}
}

// gain is the discounted gain of hits in all the first rows, as far as the list goes.
func (t *ListTally) gain(rows int) float64 {
	rows = min(rows, t.k)
	for rank := len(t.gainUpTo); rank <= rows; rank++ {
		t.gainUpTo = append(t.gainUpTo, t.gainUpTo[rank-1]+1/math.Log2(float64(1+rank)))
	}
	return t.gainUpTo[rows]
}

// Measures are the means of what was added.
func (t *ListTally) Measures() *ListMeasures {
	m := &ListMeasures{
		MRR: Figure(t.mrr / t.places), Hits1: Figure(t.hits1 / t.places), Hits10: Figure(t.hits10 / t.places),
		NDCG: Figure(t.ndcg / t.sources),
	}
	for _, point := range t.curve {
		m.RecallCurve = append(m.RecallCurve, Point{point[0], point[1] / t.sources})
	}
	m.Recall = Figure(m.RecallCurve[len(t.curve)-1][1])
	for link, sum := range t.reciprocals {
		m.Reciprocals = append(m.Reciprocals, newShare(sum/t.placesOfLinks[link]))
	}
	return m
}
