package method

// Ceiling is the conductance between two nodes if all others were fused into one, which no network
// can exceed. It takes their strengths and the weight of the link between them, if any.
func Ceiling(a, b, link float64) float64 {
	a, b = a-link, b-link
	if a <= 0 || b <= 0 {
		return link
	}
	return link + a*b/(a+b)
}
