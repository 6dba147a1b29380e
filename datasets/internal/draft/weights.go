package draft

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"clx/datasets/internal/note"
	"clx/datasets/internal/phrase"
	"clx/datasets/internal/source"
)

// IgnoresWeights reports whether the user asked for no weights.
func (d *Draft) IgnoresWeights() bool { return strings.EqualFold(d.Weight, None) }

// WeightName is the column or attribute that the user picked for the weights, if any.
func (d *Draft) WeightName() string {
	if d.IgnoresWeights() {
		return ""
	}
	return d.Weight
}

// Number reads a decimal number, which may also be infinite or NaN.
func Number(text []byte) (float64, bool) {
	if value, ok := directValue(text); ok {
		return float64(value), true
	}
	for _, c := range text {
		if c == '_' || c|0x20 == 'x' { // Go's own spellings
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(string(text), 64)
	return value, err == nil || errors.Is(err, strconv.ErrRange)
}

// ParseWeight reads and checks a link's weight. A missing or ignored weight is 1.
func (d *Draft) ParseWeight(text []byte) (float64, error) {
	if len(text) == 0 || d.IgnoresWeights() {
		return 1, nil
	}
	weight, ok := Number(text)
	var fault string
	switch {
	case !ok || math.IsNaN(weight):
		fault = "is not a number"
	case weight < 0:
		fault = "is negative, but a weight is a strength"
	case math.IsInf(weight, 0):
		fault = "is not finite"
	default:
		return weight, nil
	}
	return 0, note.Errorf("the weight %s %s; correct it, or ignore weights with %v",
		phrase.Quote(text), fault, note.Set(note.Weight, None))
}

// SpoilWeights records that a weight cannot be used, which matters only to those who ask for
// weights. The fault should give its place. The reader goes on, with weight 1 for that link.
func (d *Draft) SpoilWeights(text []byte, fault error) {
	if d.weightFault == nil {
		d.weightFault = fault
	}
	if value, _ := Number(text); value < 0 {
		d.signed = true
	}
}

// dropSpoiltWeights gives every link weight 1. On a scale with negative values, such as ratings,
// 0 is one more value and no longer says that there is no link.
func (d *Draft) dropSpoiltWeights() {
	if d.weightFault == nil {
		return
	}
	for i, a := range d.arcs {
		if a.Weight != 0 || d.signed {
			d.arcs[i].Weight = 1
		}
	}
	cause, _, _ := strings.Cut(d.weightFault.Error(), "; correct it")
	d.Note(note.New(note.Loss, "Left out the weights, which cannot be used (%s).", cause))
}

// LinkWeighing adds a link whose weight is still text, and may turn out to be unusable.
func (d *Draft) LinkWeighing(from, to int32, text []byte) error {
	weight, err := d.ParseWeight(text)
	if err != nil {
		if line := d.currentLine(); line > 0 {
			err = source.At(line, err)
		}
		d.SpoilWeights(text, err)
		weight = 1
	}
	return d.Link(from, to, weight)
}

// ParseEntry reads a matrix entry, where 0 means no link even if weights are ignored.
func (d *Draft) ParseEntry(text []byte) (float64, error) {
	value, ok := Number(text)
	if !ok || math.IsNaN(value) {
		return 0, fmt.Errorf("the matrix entry %s is not a number; write 0 where there is no link", phrase.Quote(text))
	}
	if value == 0 {
		return 0, nil
	}
	return d.ParseWeight(text)
}

// Entry adds the link, if any, that a matrix entry stands for.
func (d *Draft) Entry(from, to int32, text []byte) error {
	if value, _ := Number(text); value < 0 { // a link of a signed network
		return d.LinkWeighing(from, to, text)
	}
	weight, err := d.ParseEntry(text)
	if err != nil || weight == 0 {
		return err
	}
	return d.Link(from, to, weight)
}
