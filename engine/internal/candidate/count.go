package candidate

// Count is the number of pairs in the set.
func (s *Set) Count() int64 {
	if s.Linked {
		return s.CountLinks()
	}
	count := s.CountSpanned() - s.CountLinks()
	for p := range s.Dismissed {
		if s.Spans(p) {
			count--
		}
	}
	return count
}

// CountLinks is the number of links that have the right ends.
func (s *Set) CountLinks() (count int64) {
	switch {
	case s.Narrowed():
		for e := range s.AllLinks() {
			if s.Spans(e.Pair) {
				count++
			}
		}
		return count
	case s.Kind != nil:
		return int64(len(s.Kind.Links))
	case s.Directed != nil:
		return int64(s.Directed.Links())
	}
	return int64(s.Graph.Links())
}

// CountSpanned is the number of pairs that have the right ends.
func (s *Set) CountSpanned() (count int64) {
	switch {
	case !s.Narrowed() && s.Directed != nil:
		return 2 * s.Graph.PossibleLinks()
	case !s.Narrowed():
		return s.Graph.PossibleLinks()
	case s.OneNode:
		for v := range int32(s.Graph.Nodes()) {
			if s.Spans(s.Pair(s.Node, v)) {
				count++
			}
			if s.Directed != nil && s.Spans(s.Pair(v, s.Node)) {
				count++
			}
		}
		return count
	}
	inFrom := func(u int32) bool { return marks(s.From, u) }
	inTo := func(u int32) bool { return marks(s.To, u) }
	inBoth := func(u int32) bool { return s.Joins(u, u) }
	count = s.countOrdered(inFrom, inTo)
	if s.Directed == nil {
		count -= s.countOrdered(inBoth, inBoth) / 2 // those were counted both ways round
	}
	return count
}

// countOrdered counts the ordered pairs that a link could join.
func (s *Set) countOrdered(isSource, isTarget func(u int32) bool) int64 {
	var sources, targets [2]int64 // by side
	var loops int64
	for u := range int32(s.Graph.Nodes()) {
		side := 0
		if s.Graph.Side != nil && s.Graph.Side[u] {
			side = 1
		}
		if isSource(u) {
			sources[side]++
		}
		if isTarget(u) {
			targets[side]++
		}
		if isSource(u) && isTarget(u) {
			loops++
		}
	}
	if s.Graph.Side != nil {
		return sources[0]*targets[1] + sources[1]*targets[0]
	}
	return sources[0]*targets[0] - loops
}
