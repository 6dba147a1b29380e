package kernel

// These kernels take a dense matrix as a function that gives its columns, and read four of them
// at a time, so that each Row is fetched a quarter as often.

// SpreadAll adds column(k)[i]·x[k] to each y[i], for every k. Rows of zeros in x cost almost nothing.
func SpreadAll(y []Row, column func(k int) []float64, x []Row, room *Four) {
	held := 0
	for k := range x {
		if x[k] == (Row{}) {
			continue
		}
		room.columns[held], room.rows[held] = column(k)[:len(y)], x[k]
		held++
		if held == len(room.rows) {
			active.spreadFour(y, &room.columns, &room.rows)
			held = 0
		}
	}
	for k := range held {
		active.spread(y, room.columns[k], &room.rows[k])
	}
}

// CollectAll adds Σ column(k)[i]·x[i] to each y[k].
func CollectAll(y []Row, column func(k int) []float64, x []Row, room *Four) {
	for first := 0; first < len(y); first += len(room.rows) {
		for k := range room.columns {
			room.columns[k] = column(min(first+k, len(y)-1))[:len(x)]
		}
		copy(room.rows[:], y[first:])
		active.collectFour(&room.rows, &room.columns, x)
		copy(y[first:], room.rows[:])
	}
}

// Four is one goroutine's room for SpreadAll and CollectAll.
type Four struct {
	columns [4][]float64
	rows    [4]Row
}
