// Package engine finds conjectural links: pairs of nodes that are not linked but, by the shape of
// their network, should be.
//
// Start from a [Network], made by package datasets or by [NewNetwork]. An [Analysis] of it ranks and
// explains pairs. [Analysis.Damage], [Matrix] and [Analysis.Evaluate] remove links to measure the
// methods. Everything long takes a context, stops soon after it is cancelled, and reports to
// [WithProgress].
package engine
