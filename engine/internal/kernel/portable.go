package kernel

var portable = set{
	"portable", gatherGo, scatterGo, spreadGo, combineGo, dotGo, tileGo, spreadFourGo, collectFourGo,
	gatherAboveGo, extendGo, compareGo, binsGo, descendGo,
}

// addScaled is unrolled, since the compiler does not do that itself.
func addScaled(y *Row, factor float64, x *Row) {
	y[0] += factor * x[0]
	y[1] += factor * x[1]
	y[2] += factor * x[2]
	y[3] += factor * x[3]
	y[4] += factor * x[4]
	y[5] += factor * x[5]
	y[6] += factor * x[6]
	y[7] += factor * x[7]
}

func gatherGo(y, x, z []Row, scale []float64, start, index []int32, value []float64) {
	for i := len(y) - 1; i >= 0; i-- {
		var sum Row
		addScaled(&sum, scale[i], &x[i])
		for p := start[i+1] - 1; p >= start[i]; p-- {
			addScaled(&sum, value[p], &z[index[p]])
		}
		y[i] = sum
	}
}

func scatterGo(y, from []Row, start, index []int32, value []float64) {
	for i := range from {
		if from[i] == (Row{}) {
			continue
		}
		for p := start[i]; p < start[i+1]; p++ {
			addScaled(&y[index[p]], value[p], &from[i])
		}
	}
}

func spreadGo(y []Row, column []float64, r *Row) {
	for i := range y {
		addScaled(&y[i], column[i], r)
	}
}

func spreadFourGo(y []Row, columns *[4][]float64, r *[4]Row) {
	for k, column := range columns {
		spreadGo(y, column, &r[k])
	}
}

func collectFourGo(sums *[4]Row, columns *[4][]float64, x []Row) {
	for k, column := range columns {
		for i := range x {
			addScaled(&sums[k], column[i], &x[i])
		}
	}
}

func combineGo(y []Row, keep *Row, x []Row, add *Row) {
	for i := range y {
		for lane := range Lanes {
			y[i][lane] = keep[lane]*y[i][lane] + add[lane]*x[i][lane]
		}
	}
}

func dotGo(sum *Row, x, y []Row) {
	for i := range x {
		for lane := range Lanes {
			sum[lane] += x[i][lane] * y[i][lane]
		}
	}
}

func tileGo(c []float64, stride int, a, b []float64, depth int) {
	for i := 0; i < TileRows; i += 2 {
		for j := 0; j < TileColumns; j += 4 {
			var u0, u1, u2, u3, l0, l1, l2, l3 float64
			for k := range depth {
				left, right := (*[2]float64)(a[k*TileRows+i:]), (*[4]float64)(b[k*TileColumns+j:])
				u0, u1, u2, u3 = u0+left[0]*right[0], u1+left[0]*right[1], u2+left[0]*right[2], u3+left[0]*right[3]
				l0, l1, l2, l3 = l0+left[1]*right[0], l1+left[1]*right[1], l2+left[1]*right[2], l3+left[1]*right[3]
			}
			upper, lower := (*[4]float64)(c[i*stride+j:]), (*[4]float64)(c[(i+1)*stride+j:])
			*upper = [4]float64{upper[0] + u0, upper[1] + u1, upper[2] + u2, upper[3] + u3}
			*lower = [4]float64{lower[0] + l0, lower[1] + l1, lower[2] + l2, lower[3] + l3}
		}
	}
}
