package pairs

// Rehearsal is an empty sink like the given one, if that is a list of at most mostRows, and otherwise nil.
// Offered lower bounds on the scores, it reaches a floor that the real list is sure to reach too.
// A Counter has none, since it must see the pairs that make it give up.
func Rehearsal(sink Sink, mostRows int) Sink {
	switch like := sink.(type) {
	case *Top:
		if like.keep-1 <= mostRows {
			return NewTop(like.keep - 1)
		}
	case filter:
		like.Sink = Rehearsal(like.Sink, mostRows)
		if like.Sink != nil {
			return like
		}
	}
	return nil
}
