//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func accelerated() []set {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA {
		return nil
	}
	avx2 := set{
		"AVX2", gatherAVX2, scatterAVX2, spreadAVX2, combineAVX2, dotAVX2, tileAVX2, spreadFourAVX2, collectFourAVX2,
		gatherAboveAVX2, extendAVX2, compareAVX2, binsAVX2, descendAVX2,
	}
	if !cpu.X86.HasAVX512F {
		return []set{avx2}
	}
	// The sparse kernels wait for memory, so only the tile gains from wider registers.
	avx512 := avx2
	avx512.name, avx512.tile = "AVX-512", tileAVX512
	return []set{avx2, avx512}
}

// tileAVX2 goes by quarters, which is what sixteen registers can hold.
func tileAVX2(c []float64, stride int, a, b []float64, depth int) {
	for i := 0; i < TileRows; i += TileRows / 2 {
		for j := 0; j < TileColumns; j += TileColumns / 2 {
			quarterTileAVX2(c[i*stride+j:], stride, a[i:], b[j:], depth)
		}
	}
}

// compareAVX2 fills the last vector up with the end that has no paths.
func compareAVX2(r *Resemblance, ends []PathEnd, nodes []int32, degree float32) {
	none := int32(len(ends) - 1)
	r.tail = [Lanes]int32{none, none, none, none, none, none, none, none}
	copy(r.tail[:], nodes[len(nodes)/Lanes*Lanes:])
	compareEightsAVX2(r, ends, nodes, degree)
}

//go:noescape
func gatherAVX2(y, x, z []Row, scale []float64, start, index []int32, value []float64)

//go:noescape
func scatterAVX2(y, from []Row, start, index []int32, value []float64)

//go:noescape
func spreadAVX2(y []Row, column []float64, r *Row)

//go:noescape
func spreadFourAVX2(y []Row, columns *[4][]float64, r *[4]Row)

//go:noescape
func collectFourAVX2(sums *[4]Row, columns *[4][]float64, x []Row)

//go:noescape
func combineAVX2(y []Row, keep *Row, x []Row, add *Row)

//go:noescape
func dotAVX2(sum *Row, x, y []Row)

//go:noescape
func quarterTileAVX2(c []float64, stride int, a, b []float64, depth int)

//go:noescape
func tileAVX512(c []float64, stride int, a, b []float64, depth int)

//go:noescape
func gatherAboveAVX2(y, z []CoarseRow, start, index []int32, value []float32, least float32)

//go:noescape
func extendAVX2(ends []PathEnd, neighbours []int32, middle *PathEnd, reached []int32) int

//go:noescape
func compareEightsAVX2(r *Resemblance, ends []PathEnd, nodes []int32, degree float32)

//go:noescape
func binsAVX2(c *Cuts, bins []uint8, values []float32, stride int)

//go:noescape
func descendAVX2(leaves, bins []uint8, bin uint8)
