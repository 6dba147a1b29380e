package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"

	"clx/engine/internal/scoring"
	"clx/engine/internal/task"
	"clx/engine/internal/words"
)

// The defaults of H are those that best fit the paper's tables.
const (
	DefaultAlpha   = 1 / (math.E * math.E)
	DefaultMaxWalk = 13
	// InfiniteWalks as [Options.MaxWalk] sums walks of every length.
	InfiniteWalks = scoring.InfiniteWalks
)

const longestFiniteWalk = 10_000

// Options are the settings of an [Analysis]. A zero field takes its default.
type Options struct {
	Weighted bool    // use the links' weights
	Alpha    float64 // H's weight for each step of a walk
	MaxWalk  int     // H's longest walk p: 2 or more, or InfiniteWalks
	Seed     uint64  // for everything random; 1 by default
	Threads  int     // every processor by default; results do not depend on it
	Memory   int64   // bytes that the jobs may allocate between them; half of what is available by default

	// Directed makes the pairs ordered ones, and the links those that were written. See [Row.Oriented].
	Directed bool
	// From and To keep rankings and experiments to the pairs with one end in each, the From end first.
	// Nil is every node. Scores are still those of the whole network.
	From, To *NodeSet
	// Attributes are those of the nodes that the methods which learn may use, and that Alike compares: names
	// joined by commas, or [AllAttributes]. If it is empty they use none, and Alike compares all.
	Attributes string
	// Kinds asks for links of some kinds: names joined by commas, or [AllKinds]. A candidate is then a pair with a
	// kind that it lacks, whatever its other links. See [Row.Kind] and [Analysis.OfKind].
	Kinds string

	// Missing is the user's account of how links were lost: [MissingRecords], [MissingStrongest], or the id of the
	// method by which the strongest links were removed. Empty is [Random]. Blend ranks by it, and
	// [Analysis.Evaluate] hides links by it.
	Missing string
	// MissingShare is the share of all true links that is missing. It is [DefaultMissingShare] by default, and
	// under MissingRecords follows from [Network.UnseenLinks].
	MissingShare float64
	// AutoAlpha gives H an α that suits the network, 1/(2·λmax), in place of Alpha.
	AutoAlpha bool
}

// Validate reports a setting that is out of range.
func (o Options) Validate() error {
	switch {
	case !(o.Alpha >= 0) || math.IsInf(o.Alpha, 0):
		return fmt.Errorf("α must be a positive number, not %v", o.Alpha)
	case o.MaxWalk != 0 && o.MaxWalk != InfiniteWalks && (o.MaxWalk < 2 || o.MaxWalk > longestFiniteWalk):
		return fmt.Errorf(
			"the longest walk p must be from 2 to %s, or inf, not %d",
			words.Number(longestFiniteWalk),
			o.MaxWalk,
		)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads cannot be %d", o.Threads)
	case o.Memory < 0:
		return fmt.Errorf("the memory limit cannot be %d", o.Memory)
	case !(o.MissingShare >= 0 && o.MissingShare < 1):
		return fmt.Errorf("the share of links that is missing must lie between 0 and 1, not %v", o.MissingShare)
	}
	_, err := removalRules(o.Missing)
	return err
}

// MemoryLimit is Memory or its default, but at most half of what the system's limits on the process leave.
func (o Options) MemoryLimit() int64 {
	return max(1, min(cmp.Or(o.Memory, task.AvailableMemory()/2), task.Headroom()/2))
}

func (o Options) settings() scoring.Settings {
	const mostThreads = 1024
	limits := task.Limits{Threads: min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), mostThreads), Memory: o.MemoryLimit()}
	limits.Pool = task.NewPool(limits.Memory)
	if o.AutoAlpha {
		o.Alpha = scoring.AutoAlpha
	}
	return scoring.Settings{
		Limits:  limits,
		Alpha:   cmp.Or(o.Alpha, DefaultAlpha),
		MaxWalk: cmp.Or(o.MaxWalk, DefaultMaxWalk),
		Seed:    cmp.Or(o.Seed, 1),
	}
}

// Progress is how far the present phase of a job has come. A Total of 0 means that its end is unknown.
type Progress struct {
	Phase       string
	Done, Total int64
}

// WithProgress makes work done under the returned context call report, very often and from
// several goroutines at once.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return task.WithReporter(ctx, func(phase string, done, total int64) { report(Progress{phase, done, total}) })
}
