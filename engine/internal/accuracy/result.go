package accuracy

import (
	"encoding/json"
	"math"
)

// Result is how one method did in one run. Part files hold it as JSON, so its field names are fixed.
type Result struct {
	Estimates Estimates `json:"measures"`
	// Errors are the standard errors that sampling adds to the Estimates, if Estimated.
	Errors    Estimates `json:"errors"`
	Estimated bool      `json:"estimated"`
	Precision Figure    `json:"precision"`
	Top20     Figure    `json:"top_20"`
	// PrecisionError is 0 unless the list was counted to fewer than L rows.
	PrecisionError Figure `json:"precision_error,omitempty"`

	ROC            []Point   `json:"roc"`
	PrecisionCurve []Point   `json:"precision_curve"`
	Calibration    []Promise `json:"calibration,omitempty"`

	// Beaten is the share of non-links that each hidden link outscores. It may stop short of the last link.
	Beaten []Share `json:"beaten"`
	// Found is each hidden link's chance, over the orders of ties, of standing among the first L pairs.
	// It too may stop short.
	Found []Share `json:"found"`

	// Lists are set, instead of all the above, where each node's own list is judged.
	Lists        *ListMeasures `json:"lists,omitempty"`
	GuessedLists *ListMeasures `json:"guessed_lists,omitempty"` // what guessing would get

	Shortlisted bool     `json:"shortlisted,omitempty"`
	Notes       []string `json:"notes,omitempty"`
	Refused     string   `json:"refused,omitempty"` // why there are no measures, if so
}

// Unmeasured is a Result in which the measures of the whole list are undefined.
func Unmeasured() Result {
	none := Figure(math.NaN())
	return Result{Estimates: Estimates{none, none, none, none}, Precision: none, Top20: none}
}

// Estimates are the measures that reach below the head of a list, and so may come from a sample.
type Estimates struct {
	AUC              Figure `json:"auc"`
	MatchedAUC       Figure `json:"auc_degree_matched"`
	AveragePrecision Figure `json:"average_precision"`
	Listed           Figure `json:"listed"`
}

// Point is x and y of a curve.
type Point [2]float64

// Promise compares the sum of the chances of a list's first pairs with the hidden links among them.
type Promise struct {
	Pairs    int64   `json:"pairs"`
	Promised float64 `json:"promised"`
	Real     float64 `json:"real"`
}

// Figure is a number that may be undefined: NaN here, and null in JSON.
type Figure float64

// MarshalJSON keeps every bit, so that merged parts add up exactly as the whole does.
func (f Figure) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(f)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// UnmarshalJSON undoes MarshalJSON.
func (f *Figure) UnmarshalJSON(data []byte) error {
	*f = Figure(math.NaN()) // which null leaves as it is
	return json.Unmarshal(data, (*float64)(f))
}

// Share is a number from 0 to 1 in steps of 1/wholeShare. One is kept for each link, run and method, and
// serves only to judge noise, so small matters more than fine.
type Share uint16

const wholeShare = 50_000

func newShare(x float64) Share { return Share(math.Round(x * wholeShare)) }
