package linear

import "math"

// Meter is one goroutine's room for measuring energies with a Factor.
type Meter struct {
	locator
	current []float64 // by place; zero between calls
	row     []float64
}

// NewMeter makes room for Energy.
func (f *Factor) NewMeter() *Meter {
	return &Meter{locator: locator{Factor: f}, current: make([]float64, len(f.Node))}
}

// HasCore reports whether part of the factor is dense.
func (f *Factor) HasCore() bool { return f.core() > 0 }

// Energy is bᵀ·M⁻¹·b for b = eᵢ − eⱼ, two places of one component. Forward substitution gives it as
// a sum of squares, so it stays accurate where the entries of the inverse would cancel. It needs a
// factor without a core, which NewFactor gives whenever such cancellation can occur.
func (m *Meter) Energy(i, j int32) float64 {
	m.current[i], m.current[j] = 1, -1
	// Only the ancestors of i and j in the elimination tree carry current.
	for energy := 0.0; ; {
		place := min(i, j)
		current, rows := m.current[place], m.rows(place)
		energy += current * current * m.inversePivot[place]
		m.current[place] = 0
		for k, share := range m.column(m.columns.Value, place) {
			m.current[rows[k]] += share * current
		}
		if i == j && m.largestEnergy(rows) <= energy*LargestSafeCondition/10 {
			return energy + m.remainingEnergy(rows)
		}
		if i == place {
			i = rows[0]
		}
		if j == place {
			j = rows[0]
		}
	}
}

// largestEnergy bounds every term of remainingEnergy, since |Z[a,b]| ≤ √(Z[a,a]·Z[b,b]).
func (m *Meter) largestEnergy(rows []int32) float64 {
	root := 0.0
	for _, row := range rows {
		root += math.Abs(m.current[row]) * math.Sqrt(m.Diagonal[row])
	}
	return root * root
}

// remainingEnergy is cᵀ·Z·c for the current c that is left, all of it on some rows. It clears that current.
func (m *Meter) remainingEnergy(rows []int32) (energy float64) {
	m.start(m.Factor, rows)
	m.row = resized(m.row, len(rows))
	for i, row := range rows {
		potential := m.current[row] * m.Diagonal[row]
		for k, entry := range m.selectedRow(m.row, i) {
			potential += 2 * entry * m.current[rows[i+1+k]]
		}
		energy += m.current[row] * potential
		m.current[row] = 0
	}
	return energy
}
