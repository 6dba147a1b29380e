// Package huge allocates the large arrays that are read in random order. On ordinary pages nearly
// every such read also misses the address cache, which can double the time of a solve.
package huge

import "unsafe"

const pageBytes = 2 << 20

// Make is make([]T, size), on huge pages where the system offers them. T must hold no pointers.
func Make[T any](size int) []T {
	s := make([]T, size)
	var element T
	bytes := size * int(unsafe.Sizeof(element))
	if bytes >= pageBytes {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), bytes))
	}
	return s
}

// Clone copies a slice with Make.
func Clone[T any](s []T) []T {
	clone := Make[T](len(s))
	copy(clone, s)
	return clone
}
