package infer

import (
	"iter"
	"slices"
)

// permutations yields each choice of n items, in each order.
func permutations(items []string, n int) iter.Seq[[]string] {
	allOthers := func(items []string, i int) []string { return slices.Concat(items[:i], items[i+1:]) }
	return arrangements(items, n, allOthers)
}

// subsequences yields each choice of n items, in the order that they have.
func subsequences(items []string, n int) iter.Seq[[]string] {
	thoseAfter := func(items []string, i int) []string { return items[i+1:] }
	return arrangements(items, n, thoseAfter)
}

// arrangements takes each item as the first, and goes on with those that rest returns.
func arrangements(items []string, n int, rest func(items []string, taken int) []string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if n == 0 {
			yield(nil)
			return
		}
		for i, first := range items {
			for tail := range arrangements(rest(items, i), n-1, rest) {
				if !yield(append([]string{first}, tail...)) {
					return
				}
			}
		}
	}
}

func concat(sequences []iter.Seq[[]string]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for _, sequence := range sequences {
			for list := range sequence {
				if !yield(list) {
					return
				}
			}
		}
	}
}
