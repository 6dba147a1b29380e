package picture

import (
	"cmp"
	"context"
	"math"
	"slices"

	"clx/engine"
)

// A network of up to this many nodes is drawn whole. No map holds more.
const mostNodes = 400

// Layout places a network, or a part of it, in the plane. It is immutable.
type Layout struct {
	net      *engine.Network
	nodes    []int       // the network's numbers of the nodes shown, ascending
	position map[int]int // where each of them is in nodes
	links    [][2]int    // by position
	points   []point     // by position, within size
	size     point
	byDegree []int // positions, hubs first
	arrows   bool
	overlay  Overlay
}

// NewLayout lays out a small network whole, and of a large one the surroundings of the focus pairs,
// the earlier pairs first. The same input always gives the same picture, and a whole network's
// does not depend on the focus.
func NewLayout(ctx context.Context, net *engine.Network, focus []engine.Pair) (*Layout, error) {
	l := &Layout{net: net, position: map[int]int{}}
	if net.NumNodes() > mostNodes {
		l.nodes = surroundings(ctx, net, focus)
	} else {
		for node := range net.NumNodes() {
			l.nodes = append(l.nodes, node)
		}
	}
	for i, node := range l.nodes {
		l.position[node], l.byDegree = i, append(l.byDegree, i)
	}
	slices.SortStableFunc(l.byDegree, func(a, b int) int { return cmp.Compare(l.degree(b), l.degree(a)) })
	neighbours := make([][]int, len(l.nodes))
	for i, a := range l.nodes {
		for j := i + 1; j < len(l.nodes); j++ {
			if net.Linked(engine.Pair{A: a, B: l.nodes[j]}) {
				l.links = append(l.links, [2]int{i, j})
				neighbours[i], neighbours[j] = append(neighbours[i], j), append(neighbours[j], i)
			}
		}
	}
	l.arrange(ctx, neighbours)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return l, nil
}

// Whole reports whether the layout holds every node of the network.
func (l *Layout) Whole() bool { return len(l.nodes) == l.net.NumNodes() }

// Holds reports whether both ends of a pair are on the map.
func (l *Layout) Holds(pair engine.Pair) bool {
	_, a := l.position[pair.A]
	_, b := l.position[pair.B]
	return a && b
}

func (l *Layout) degree(position int) int { return l.net.Degree(l.nodes[position]) }

// prominence grows from 0 to 1 with a node's degree, as the radius of a disc of that area would.
func (l *Layout) prominence(position int) float64 {
	return math.Sqrt(float64(l.degree(position)) / float64(max(l.degree(l.byDegree[0]), 6)))
}

// isHub asks for more than prominence, which every node has where degrees are even.
func (l *Layout) isHub(position int) bool {
	const leastProminence, timesTheMedian = 0.65, 1.5
	median := l.degree(l.byDegree[len(l.byDegree)/2])
	return l.prominence(position) > leastProminence && float64(l.degree(position)) >= timesTheMedian*float64(median)
}

// island is a connected component with its own layout.
type island struct {
	members []int
	points  []point
	size    point
}

func (l *Layout) arrange(ctx context.Context, neighbours [][]int) {
	hops := make([][]float64, len(l.nodes))
	for i := range hops {
		hops[i] = hopsFrom(i, neighbours)
	}
	var islands []island
	placed := make([]bool, len(l.nodes))
	for first := range l.nodes {
		if placed[first] {
			continue
		}
		var is island
		for i, d := range hops[first] {
			if d >= 0 {
				is.members, placed[i] = append(is.members, i), true
			}
		}
		distance := make([][]float64, len(is.members))
		for i, member := range is.members {
			distance[i] = slices.DeleteFunc(hops[member], func(d float64) bool { return d < 0 })
		}
		is.points = relax(ctx, distance)
		is.size = moveToOrigin(is.points)
		islands = append(islands, is)
	}
	l.pack(islands)
}

// hopsFrom gives the length of a shortest path to every node, or -1 where there is none.
func hopsFrom(start int, neighbours [][]int) []float64 {
	hops := slices.Repeat([]float64{-1}, len(neighbours))
	hops[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if hops[next] < 0 {
				hops[next], queue = hops[queue[0]]+1, append(queue, next)
			}
		}
	}
	return hops
}

// pack stacks the components in columns from left to right, the tallest first.
func (l *Layout) pack(islands []island) {
	const gap, aspect = 0.8, 1.5
	slices.SortStableFunc(islands, func(a, b island) int { return cmp.Compare(b.size.y, a.size.y) })
	area, height := 0.0, 0.0
	for _, is := range islands {
		area, height = area+(is.size.x+gap)*(is.size.y+gap), max(height, is.size.y)
	}
	height = max(height, math.Sqrt(area/aspect))
	l.points = make([]point, len(l.nodes))
	var corner point
	columnWidth := 0.0
	for _, is := range islands {
		if corner.y+is.size.y > height {
			corner, columnWidth = point{corner.x + columnWidth + gap, 0}, 0
		}
		for i, member := range is.members {
			l.points[member] = point{corner.x + is.points[i].x, corner.y + is.points[i].y}
		}
		corner.y, columnWidth = corner.y+is.size.y+gap, max(columnWidth, is.size.x)
	}
	l.size = moveToOrigin(l.points)
}

// moveToOrigin shifts points so that their bounding box starts at zero, and returns its size.
func moveToOrigin(points []point) (size point) {
	low := point{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		low = point{min(low.x, p.x), min(low.y, p.y)}
	}
	for i, p := range points {
		points[i] = point{p.x - low.x, p.y - low.y}
		size = point{max(size.x, points[i].x), max(size.y, points[i].y)}
	}
	return size
}

// flat stands in for a width or a height of zero.
const flat = 1e-9

func (l *Layout) scales(frame point, stretch float64) (across, down float64) {
	across, down = frame.x/max(l.size.x, flat), frame.y/max(l.size.y, flat)
	return min(across, down*stretch), min(down, across*stretch)
}

// fit scales the layout into a frame and centres it. One axis may grow up to stretch times as
// much as the other.
func (l *Layout) fit(corner, frame point, stretch float64) []point {
	across, down := l.scales(frame, stretch)
	points := make([]point, len(l.points))
	for i, p := range l.points {
		points[i] = point{corner.x + frame.x/2 + (p.x-l.size.x/2)*across, corner.y + frame.y/2 + (p.y-l.size.y/2)*down}
	}
	return points
}
