package builtin

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"clx/engine"
)

// office simulates messages between desks. Each desk has a team, a site and a grade. Desks open one after
// another, and are busy for their first few months. A desk writes to an earlier contact, answers one, follows a
// contact's own messages, or picks a desk that is like it, and rather one of a higher grade.
//
// It uses whole numbers only, so that it gives the same network on every machine.
type office struct {
	random         *rand.Rand
	desks          []desk
	open           int // desks so far
	sent, received [][]int32
}

type desk struct{ team, site, grade, busyUntil int }

var (
	teams = []string{"amber", "blue", "green", "grey", "red", "violet"}
	sites = []string{"north", "east", "south", "west"}
)

func simulateMessages() engine.Spec {
	const desks, days, grades, messagesADay = 96, 360, 4, 6
	const daysBetweenOpenings, busyDays = 4, 120
	o := &office{random: rand.New(rand.NewPCG(1, 1)), sent: make([][]int32, desks), received: make([][]int32, desks)}
	spec := engine.Spec{Directed: true, Times: engine.Times{Name: "date", Calendar: true}}
	for i := range desks {
		site, grade := o.random.IntN(len(sites)), 1+o.random.IntN(grades)
		o.desks = append(o.desks, desk{team: i % len(teams), site: site, grade: grade})
		spec.Nodes = append(spec.Nodes, fmt.Sprintf("desk-%02d", i+1))
	}
	for day := range days {
		for ; o.open < min(desks, 2*len(teams)+day/daysBetweenOpenings); o.open++ {
			o.desks[o.open].busyUntil = day + busyDays + o.random.IntN(busyDays/2)
		}
		date := time.Date(2024, time.January, 1+day, 0, 0, 0, 0, time.UTC)
		for range messagesADay {
			from := o.pick(func(d desk) int { return d.activity(day) })
			if to := o.addressee(from, day); to != from {
				o.sent[from], o.received[to] = append(o.sent[from], to), append(o.received[to], from)
				spec.Arcs = append(spec.Arcs, engine.Arc{From: from, To: to, Weight: 1})
				spec.Times.Values = append(spec.Times.Values, float64(date.Unix()))
			}
		}
	}
	spec.NodeAttributes = []engine.Attribute{
		o.attribute("team", func(d desk) string { return teams[d.team] }),
		o.attribute("site", func(d desk) string { return sites[d.site] }),
		o.attribute("grade", func(d desk) string { return strconv.Itoa(d.grade) }),
	}
	return spec
}

func (d desk) activity(day int) int { return timesIf(day < d.busyUntil, 20) }

// timesIf is a factor that applies on a condition.
func timesIf(condition bool, factor int) int {
	if condition {
		return factor
	}
	return 1
}

// addressee may be the sender itself, and then nothing is sent.
func (o *office) addressee(from int32, day int) int32 {
	recent := func(contacts []int32) int32 {
		const memory = 6
		if len(contacts) == 0 {
			return from
		}
		return contacts[len(contacts)-1-o.random.IntN(min(memory, len(contacts)))]
	}
	switch percent := o.random.IntN(100); {
	case percent < 35:
		return recent(o.sent[from])
	case percent < 47:
		return recent(o.received[from])
	case percent < 62:
		return recent(o.sent[recent(o.sent[from])])
	}
	sender := o.desks[from]
	return o.pick(func(d desk) int {
		return timesIf(d.team == sender.team, 15) * timesIf(d.site == sender.site, 4) *
			timesIf(d.grade > sender.grade, 5) * timesIf(day < d.busyUntil, 15)
	})
}

// pick draws an open desk in proportion to a weight.
func (o *office) pick(weight func(desk) int) int32 {
	sums, total := make([]int, o.open), 0
	for i, d := range o.desks[:o.open] {
		total += weight(d)
		sums[i] = total
	}
	picked, _ := slices.BinarySearch(sums, 1+o.random.IntN(total))
	return int32(picked)
}

func (o *office) attribute(name string, value func(desk) string) engine.Attribute {
	return engine.Attribute{Name: name, Value: func(i int) string { return value(o.desks[i]) }}
}
