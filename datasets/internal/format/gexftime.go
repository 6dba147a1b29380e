package format

import (
	"math"
	"slices"
	"strconv"

	"clx/datasets/internal/draft"
)

// gexfSpell is one stretch or moment of time in which a node or link is present.
type gexfSpell struct{ start, end, timestamp string }

func spellOf(own draft.Attributes) gexfSpell {
	return gexfSpell{own.Trimmed("start", "startopen"), own.Trimmed("end", "endopen"), own.Trimmed("timestamp")}
}

// addTo gives an element the spell as attributes, unless it has that time as an attribute already.
func (s gexfSpell) addTo(data draft.Attributes) draft.Attributes {
	data = slices.Clone(data)
	if data.Trimmed(draft.TimeNames...) != s.start {
		data.AddKey("start", s.start)
	}
	data.AddKey("end", s.end)
	data.AddKey("timestamp", s.timestamp)
	return data
}

// shareWeight divides an edge's weight among its spells, each of which is a record with its own time. The shares
// are whole multiples of the weight's last bit, so they add up to it exactly, in any order.
func shareWeight(text string, spells int) []string {
	shares := slices.Repeat([]string{text}, spells)
	weight, ok := draft.Number([]byte(text))
	if text == "" {
		weight, ok = 1, true
	}
	if !ok || spells == 1 || !(weight > 0) || math.IsInf(weight, 0) {
		return shares
	}
	lastBit := weight - math.Nextafter(weight, 0)
	share := math.Floor(weight/float64(spells)/lastBit) * lastBit
	for i := range shares {
		shares[i] = strconv.FormatFloat(share, 'g', -1, 64)
	}
	shares[0] = strconv.FormatFloat(weight-share*float64(spells-1), 'g', -1, 64)
	return shares
}
