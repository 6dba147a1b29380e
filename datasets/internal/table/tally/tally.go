// Package tally counts the items of a list that pass a test.
package tally

// Count gives how many items pass.
func Count[T any](list []T, test func(T) bool) int {
	count := 0
	for _, item := range list {
		if test(item) {
			count++
		}
	}
	return count
}

// All reports whether every item passes, as those of an empty list do.
func All[T any](list []T, test func(T) bool) bool {
	for _, item := range list {
		if !test(item) {
			return false
		}
	}
	return true
}

// Share gives the part of the items that pass, from 0 to 1. It is 0 for an empty list.
func Share[T any](list []T, test func(T) bool) float64 {
	return float64(Count(list, test)) / float64(max(len(list), 1))
}

// One is 1 for a truth and 0 otherwise, for adding truths up.
func One(truth bool) int {
	if truth {
		return 1
	}
	return 0
}
