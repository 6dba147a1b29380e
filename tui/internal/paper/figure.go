package paper

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"clx/datasets"
	"clx/engine"
	"clx/tui/internal/text"
)

const (
	scaleFree  = "ba:n=100,m=3"
	figureRuns = 30
	// The paper judges Fig. 3 in words. A cell counts as effective from this share of the largest on.
	effectiveShare = 0.25
)

var (
	globalMethods = []string{"G", "H"}
	localMethods  = []string{"J", "Ad", "RA"}
	allFive       = slices.Concat(globalMethods, localMethods)
)

func (c *checker) figure(ctx context.Context) error {
	draw, err := c.realizations(scaleFree)
	if err != nil {
		return err
	}
	for _, m := range []int{10, 30} {
		result, err := engine.Matrix(ctx, engine.MatrixPlan{Draw: draw, Methods: allFive, Count: m, Runs: figureRuns},
			c.options)
		if err != nil {
			return err
		}
		c.topics = append(c.topics, Topic{
			ID:     fmt.Sprintf("figure-%d", m),
			Title:  fmt.Sprintf("Fig. 3, m = %d: mean Q over %d draws of %s", m, figureRuns, scaleFree),
			Claims: figure{result}.claims(), Matrix: result,
		})
	}
	return nil
}

func (c *checker) realizations(spec string) (func(context.Context, int) (*engine.Network, error), error) {
	draw, ok := datasets.Draws(spec, c.options.Seed)
	if !ok {
		return nil, hidden(spec)
	}
	return draw, nil
}

type figure struct{ *engine.MatrixResult }

type cell struct {
	name string
	q    float64
}

func (c cell) String() string { return c.name + " " + text.Fixed(c.q, 2) }

// cells lists the combinations of some removers and restorers, the highest Q first.
func (f figure) cells(removers, restorers []string) (cells []cell) {
	for _, remover := range removers {
		for _, restorer := range restorers {
			q := f.Cells[slices.Index(f.Removers, remover)][slices.Index(f.Restorers, restorer)].Q.Mean
			cells = append(cells, cell{remover + "→" + restorer, q})
		}
	}
	return highestFirst(cells)
}

func highestFirst(cells []cell) []cell {
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(b.q, a.q) })
	return cells
}

// columnMeans gives each restorer's mean Q over the removal rules, the highest first.
func (f figure) columnMeans() (means []cell) {
	for _, restorer := range allFive {
		mean := cell{name: restorer}
		for _, c := range f.cells(allFive, []string{restorer}) {
			mean.q += c.q / float64(len(allFive))
		}
		means = append(means, mean)
	}
	return highestFirst(means)
}

func (f figure) claims() []Claim {
	all, means := f.cells(allFive, allFive), f.columnMeans()
	bar := effectiveShare * all[0].q
	good := func(about string, removers, restorers []string) Claim {
		cells := f.cells(removers, restorers)
		worst := cells[len(cells)-1]
		return Claim{About: about, Paper: "effective", Ours: "at worst " + worst.String(), Agrees: worst.q >= bar}
	}
	bad := func(about, words string, removers, restorers []string) Claim {
		best := f.cells(removers, restorers)[0]
		return Claim{About: about, Paper: words, Ours: "at best " + best.String(), Agrees: best.q < bar}
	}
	adRA, j := localMethods[1:], localMethods[:1]
	claims := []Claim{
		{About: "the largest cell", Paper: "G→G", Ours: fmt.Sprintf("%v, then %v", all[0], all[1]),
			Agrees: all[0].name == "G→G"},
		{About: "the best restorer", Paper: "G", Ours: fmt.Sprintf("%v, then %v (column means)", means[0], means[1]),
			Agrees: means[0].name == "G"},
		bad("J, Ad and RA after G or H", "extremely ineffective", globalMethods, localMethods),
		good("Ad and RA after Ad or RA", adRA, adRA),
		good("Ad and RA after J", j, adRA),
		good("J after J, Ad or RA", localMethods, j),
		bad("any method after G", "practically cannot restore", []string{"G"}, allFive),
		bad("any method after H", "restores badly", []string{"H"}, allFive),
		bad("H after any method", "restores badly", allFive, []string{"H"}),
	}
	claims[2].Remark = fmt.Sprintf("Here and below, effective means a Q of %s or more: %.0f%% of the largest cell.",
		text.Fixed(bar, 2), 100*effectiveShare)
	return claims
}
