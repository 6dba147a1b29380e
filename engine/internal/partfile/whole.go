package partfile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// ReadWhole reads the named files, and returns their parts in order if they are exactly one whole.
// Otherwise its error names every file at fault and every part that is lacking, so that one rerun mends all.
func ReadWhole(names []string, read func(name string) ([]byte, error)) ([]Part, error) {
	var parts []Part
	var faults []error
	for _, name := range names {
		part, err := readOne(name, read)
		if err != nil {
			faults = append(faults, err)
			continue
		}
		parts = append(parts, part)
	}
	if len(parts) == 0 {
		return nil, cmp.Or(errors.Join(faults...), errors.New("there are no parts to merge"))
	}
	model, sound := commonest(parts), map[int]Part{}
	for _, part := range parts {
		twin, repeated := sound[part.K]
		difference := part.differenceFrom(model)
		switch {
		case difference != "":
			faults = append(faults, fmt.Errorf("%s (part %d/%d) does not belong with %s: %s",
				part.Name, part.K, part.N, model.Name, difference))
		case repeated:
			faults = append(faults, fmt.Errorf("part %d/%d is repeated, in %s and in %s", part.K, part.N, twin.Name,
				part.Name))
		default:
			sound[part.K] = part
		}
	}
	if err := errors.Join(append(faults, missing(sound, model.N))...); err != nil {
		return nil, err
	}
	slices.SortFunc(parts, func(a, b Part) int { return cmp.Compare(a.K, b.K) })
	return parts, nil
}

func readOne(name string, read func(name string) ([]byte, error)) (Part, error) {
	file, err := read(name)
	if err != nil {
		return Part{}, err
	}
	part, err := Decode(file)
	if err != nil {
		return Part{}, fmt.Errorf("%s %w", name, err)
	}
	part.Name = name
	return part, nil
}

// commonest is the first part of the largest group that agrees, so that a stray is blamed even if it comes first.
func commonest(parts []Part) Part {
	type group struct {
		first Part
		size  int
	}
	var groups []group
	for _, part := range parts {
		i := slices.IndexFunc(groups, func(g group) bool { return part.differenceFrom(g.first) == "" })
		if i < 0 {
			i, groups = len(groups), append(groups, group{first: part})
		}
		groups[i].size++
	}
	return slices.MaxFunc(groups, func(a, b group) int { return cmp.Compare(a.size, b.size) }).first
}

// differenceFrom is empty if two parts belong to the same whole.
func (p Part) differenceFrom(model Part) string {
	switch {
	case p.Experiment != model.Experiment:
		return fmt.Sprintf("it is a part of %s, not of %s", p.Experiment, model.Experiment)
	case p.Program != model.Program:
		return fmt.Sprintf("it was made by version %s, not %s", p.Program, model.Program)
	case p.N != model.N:
		return fmt.Sprintf("it is one of %d parts, not of %d", p.N, model.N)
	}
	var differences []string
	names := slices.AppendSeq(slices.Collect(maps.Keys(p.Settings)), maps.Keys(model.Settings))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		own, wanted := cmp.Or(p.Settings[name], "unset"), cmp.Or(model.Settings[name], "unset")
		if own != wanted {
			differences = append(differences, fmt.Sprintf("its setting of %s is %s, not %s", name, own, wanted))
		}
	}
	if p.Data != model.Data {
		differences = append(differences, "it was made from other data, or from data read in another way")
	}
	return strings.Join(differences, "; ")
}

// missing names the parts that are not among the sound ones, or is nil if there are none.
func missing(sound map[int]Part, n int) error {
	const mostNamed = 50
	var named []string
	for k := 1; k <= n && len(named) < mostNamed; k++ {
		if _, ok := sound[k]; !ok {
			named = append(named, strconv.Itoa(k)+"/"+strconv.Itoa(n))
		}
	}
	list, lacking := strings.Join(named, ", "), n-len(sound)
	switch {
	case lacking == 0:
		return nil
	case lacking == 1:
		return fmt.Errorf("part %s is missing; run that part again", list)
	case lacking > len(named):
		list += fmt.Sprintf(" and %d more", lacking-len(named))
	}
	return fmt.Errorf("parts %s are missing; run those parts again", list)
}
