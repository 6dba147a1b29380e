package linear

import "slices"

// degreeQueue hands out the node of least degree, with constant-time updates.
type degreeQueue struct {
	head       []int32 // by degree
	next, prev []int32 // by node
	degree     []int32 // by node; -1 when not queued
	least      int
	size       int
}

func newDegreeQueue(nodes int) *degreeQueue {
	return &degreeQueue{
		head: unset(nodes + 1), next: make([]int32, nodes), prev: make([]int32, nodes), degree: unset(nodes),
	}
}

func unset(size int) []int32 { return slices.Repeat([]int32{-1}, size) }

func (q *degreeQueue) set(u int32, degree int) {
	q.remove(u)
	degree = min(degree, len(q.head)-1)
	q.next[u], q.prev[u], q.degree[u] = q.head[degree], -1, int32(degree)
	if q.head[degree] >= 0 {
		q.prev[q.head[degree]] = u
	}
	q.head[degree], q.least = u, min(q.least, degree)
	q.size++
}

func (q *degreeQueue) remove(u int32) {
	if q.degree[u] < 0 {
		return
	}
	if q.prev[u] >= 0 {
		q.next[q.prev[u]] = q.next[u]
	} else {
		q.head[q.degree[u]] = q.next[u]
	}
	if q.next[u] >= 0 {
		q.prev[q.next[u]] = q.prev[u]
	}
	q.degree[u] = -1
	q.size--
}

func (q *degreeQueue) pop() int32 {
	for q.head[q.least] < 0 {
		q.least++
	}
	u := q.head[q.least]
	q.remove(u)
	return u
}
