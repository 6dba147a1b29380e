package scan

// ExpectedWork tempers the work that a bound leaves by the work done so far, since the bar is still
// rising. A strategy is then left only after it has spent a fair share of its rival's cost.
func ExpectedWork(left, done int) int { return min(left, 4*done) }
