package experiment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dustin/go-humanize/english"

	"clx/engine/internal/accuracy"
)

// A verdict first asks whether the network can be foreseen at all. That is the best of many methods by
// two measures, so luck must be very unlikely to explain it. Once it is settled, the usual level serves.
const (
	anyStructureLevel = 0.001
	usualLevel        = 0.025
	fewestLinksJudged = 10
)

// Verdict says which methods are better than guessing.
type Verdict struct {
	Best      string // by AUC; empty if no AUC beats chance
	BestAtTop string // by precision; likewise
	Sentences []string
}

// Verdict judges the methods that have results.
func (s Standing) Verdict() (verdict Verdict) {
	if s.Design.K > 0 {
		verdict = s.listVerdict()
	} else {
		j := s.newJudge()
		j.giveVerdict()
		j.sayWhichMislead()
		verdict = *j.Verdict
	}
	if s.Design.TwoSided && verdict.Sentences != nil {
		verdict.Sentences = slices.Insert(verdict.Sentences, 0, "These figures flatter: every link joins two sides, "+
			"so a method beats guessing just by passing over the pairs within a side. For a fair test, add --two-mode.")
	}
	if s.Design.Loss != "" && verdict.Sentences != nil {
		verdict.Sentences = append(verdict.Sentences, s.Design.Loss+
			" To test another way of loss, set --missing: random, records, strongest, or a method such as G.")
	}
	return verdict
}

// judge words a verdict.
type judge struct {
	*Verdict
	Design
	guessing    accuracy.Guessing
	links       int // the distinct ones looked for
	contestants []contestant
}

// contestant is a method that has results, with what each hidden link says about it.
type contestant struct {
	Method                string
	AUC, Precision, Top20 accuracy.Average
	beaten, found         accuracy.Evidence
}

func (s Standing) newJudge() judge {
	runs := s.runs()
	links, positions := s.distinctLinks()
	d := s.Design
	j := judge{Verdict: &Verdict{}, Design: d, links: len(links)}
	j.guessing = accuracy.Guessing{Hidden: d.Hidden, Candidates: d.Candidates, DrawnFrom: d.DrawnFrom}
	for _, id := range s.Methods {
		results, _ := s.Results(id)
		c := contestant{
			Method:    id,
			AUC:       accuracy.Over(results, func(r *accuracy.Result) accuracy.Figure { return r.Estimates.AUC }),
			Precision: accuracy.Over(results, func(r *accuracy.Result) accuracy.Figure { return r.Precision }),
			Top20:     accuracy.Over(results, func(r *accuracy.Result) accuracy.Figure { return r.Top20 }),
			beaten:    accuracy.NewEvidence(links), found: accuracy.NewEvidence(links),
		}
		if math.IsNaN(c.AUC.Mean) {
			continue
		}
		for _, run := range runs {
			if result := s.result(attempt{run, id}); result != nil {
				c.beaten.Add(positions[run], result.Beaten)
				c.found.Add(positions[run], result.Found)
			}
		}
		j.contestants = append(j.contestants, c)
	}
	return j
}

// giveVerdict sets the winners and the sentences. People read the head of a list, so that comes first.
func (j judge) giveVerdict() {
	if len(j.contestants) == 0 {
		if j.guessing.Candidates == int64(j.Hidden) {
			j.say("No verdict: AUC is undefined here, since there is no non-link to compare with.")
		}
		return
	}
	if j.Cut != "" {
		j.say(
			"This verdict is about the future: the %s first made from %s on.",
			english.Plural(j.Hidden, "link", ""),
			j.Cut,
		)
	}
	byPrecision := j.ranked(func(c contestant) float64 { return c.Precision.Mean })
	byAUC := j.ranked(func(c contestant) float64 { return c.AUC.Mean })
	precisionByLuck, aucByLuck := 1.0, j.guessing.AUCByLuck(byAUC[0].beaten)
	for _, c := range byPrecision {
		precisionByLuck = min(precisionByLuck, j.guessing.PrecisionByLuck(c.found))
	}
	if j.links < fewestLinksJudged || min(precisionByLuck, aucByLuck) > anyStructureLevel {
		j.sayNoWinner(byPrecision[0], byAUC[0])
		return
	}
	if precisionByLuck <= usualLevel {
		j.BestAtTop = byPrecision[0].Method
	}
	if aucByLuck <= usualLevel {
		j.Best = byAUC[0].Method
	}
	j.sayAboutHead(byPrecision)
	j.sayAboutAUC(byAUC)
}

func (j judge) ranked(by func(contestant) float64) []contestant {
	return slices.SortedStableFunc(slices.Values(j.contestants), func(a, b contestant) int {
		return cmp.Compare(by(b), by(a))
	})
}

func (j judge) say(format string, details ...any) {
	j.Sentences = append(j.Sentences, fmt.Sprintf(format, details...))
}

func (j judge) sayNoWinner(sharpest, highest contestant) {
	// Where three standard errors reach this far, even a good method would go unnoticed.
	const goodAUC = 0.75
	if j.links < fewestLinksJudged || 0.5+3*j.guessing.AUCError(j.links) > goodAUC {
		j.say("There are too few links to judge: with only %s to find, luck can look like skill.",
			english.Plural(j.links, "link", ""))
		j.say("For what it is worth, %s did best at the head of the list: %s.", sharpest.Method, j.topPairs(sharpest))
		j.say("The highest AUC was %.3f, by %s.", highest.AUC.Mean, highest.Method)
		return
	}
	j.say("Nothing beats chance here: the best precision, %s by %s, is within what luck can add to guessing's %s.",
		smallFigure(sharpest.Precision.Mean), sharpest.Method, smallFigure(j.Chance()))
	j.say("Nor is the highest AUC, %.3f by %s, clearly above guessing's 0.5.", highest.AUC.Mean, highest.Method)
}

func (j judge) sayAboutHead(order []contestant) {
	first := order[0]
	if j.BestAtTop == "" {
		j.say("At the head of the list no method is clearly better than guessing. The most precise is %s: %s.",
			first.Method, j.topPairs(first))
		return
	}
	j.say("%s is the best method here at the head of the list: %s.", first.Method, j.topPairs(first))
	if len(order) == 1 {
		j.say("That is a precision of %s.", smallFigure(first.Precision.Mean))
		return
	}
	second := order[1]
	higher, lower := toldApart(first.Precision.Mean, second.Precision.Mean)
	j.say("That is a precision of %s, and its lead over %s (%s) is %s.",
		higher, second.Method, lower, lead(first.found, second.found))
	const fewRows, noticeable = 20, 1 // links
	if rival := j.ranked(func(c contestant) float64 { return c.Top20.Mean })[0]; j.Hidden > fewRows &&
		rival.Top20.Mean >= first.Top20.Mean+noticeable {
		j.say("If you will check only %d pairs, %s did better there, with %.1f real ones against %.1f.",
			fewRows, rival.Method, rival.Top20.Mean, first.Top20.Mean)
	}
}

// sayWhichMislead names the methods that are worse than guessing by more than luck explains: by their AUC, or by
// the links among their first pairs, whose number varies by about its square root.
func (j judge) sayWhichMislead() {
	const standardErrors = 2
	if j.links < fewestLinksJudged {
		return
	}
	var byAUC, atHead []string
	guessed := j.Chance() * float64(j.links)
	for _, c := range j.contestants {
		if c.AUC.Mean < 0.5-standardErrors*j.guessing.AUCError(j.links) {
			byAUC = append(byAUC, c.Method)
		} else if c.Precision.Mean*float64(j.links) < guessed-standardErrors*math.Sqrt(guessed) {
			atHead = append(atHead, c.Method)
		}
	}
	if byAUC != nil {
		j.say("%s did worse than guessing, with an AUC under 0.5.", english.WordSeries(byAUC, "and"))
	}
	if atHead != nil {
		j.say("At the head of the list, %s did worse than guessing.", english.WordSeries(atHead, "and"))
	}
}

func (j judge) sayAboutAUC(order []contestant) {
	first := order[0]
	switch {
	case j.Best == "":
		j.say("Further down, the lists are no guide: the highest AUC, %.3f by %s, is not clearly above guessing's 0.5.",
			first.AUC.Mean, first.Method)
	case len(order) == 1:
		j.say("Over all pairs, its AUC is %.3f.", first.AUC.Mean)
	default:
		second := order[1]
		higher, lower := toldApart(first.AUC.Mean, second.AUC.Mean)
		j.say("Over all pairs, %s has the highest AUC, %s, and its lead over %s (%s) is %s.",
			first.Method, higher, second.Method, lower, lead(first.beaten, second.beaten))
	}
}

// topPairs puts the precision, by which the head of a list is judged, as a count.
func (j judge) topPairs(c contestant) string {
	top := float64(j.Hidden)
	return fmt.Sprintf("of its top %s, %.1f were real, where guessing would get %s",
		english.Plural(j.Hidden, "pair", ""), top*c.Precision.Mean, twoDigits(top*j.Chance()))
}

func lead(first, second accuracy.Evidence) string {
	if accuracy.LeadsClearly(first, second) {
		return "beyond the noise"
	}
	return "within the noise"
}

// toldApart prints two figures, with up to six decimals if it takes that many to show a lead.
func toldApart(a, b float64) (first, second string) {
	first, second = smallFigure(a), smallFigure(b)
	for decimals := 4; first == second && decimals <= 6; decimals++ {
		if x, y := strconv.FormatFloat(a, 'f', decimals, 64), strconv.FormatFloat(b, 'f', decimals, 64); x != y {
			return x, y
		}
	}
	return first, second
}

// smallFigure gives three decimals, or more where those would hide a small number.
func smallFigure(x float64) string {
	if x > 0 && x < 0.01 {
		return twoDigits(x)
	}
	return strconv.FormatFloat(x, 'f', 3, 64)
}

// twoDigits rounds a positive number to two significant digits, without an exponent.
func twoDigits(x float64) string {
	return strconv.FormatFloat(x, 'f', max(0, 1-int(math.Floor(math.Log10(x)))), 64)
}
