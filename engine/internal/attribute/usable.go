// Package attribute decides which of the nodes' attributes are fit to predict links from, and reads them
// into columns whose values can be compared.
package attribute

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"clx/engine/internal/scoring"
)

// Flaw is why an attribute is not among those that "all" stands for.
type Flaw int

// The flaws.
const (
	None       Flaw = iota
	FromLinks       // computed from the links, or part of a drawing of them
	Identifier      // it only tells the nodes apart
	Constant        // every node has the same value
)

// The names that Gephi, Cytoscape, NetworkX, igraph, Pajek and VOSviewer give to what they compute.
// All but drawingName are matched in lower case, with only the letters kept.
var (
	// A measure must also be a number, since a degree may be a PhD.
	measureName = regexp.MustCompile(`centrality|between+ess|close?ness|eccentricity|pagerank|eigenvector|` +
		`clustering|linkstrength|degree$|^degree(in|out|all|total|layout)$|^(in|out)?(deg|strength)$|` +
		`^(authority|hubs?|(hub|authority)score|triangles|(numberof|n)triangles|coreness|kcore|kshell|corenumber|` +
		`constraint|katz|stress|radiality|averageshortestpathlength|neighbou?rhoodconnectivity|` +
		`topologicalcoefficient|numberof(un)?directededges|edgecount|selfloops|partnerofmultiedgednodepairs|` +
		`weightlinks|strongcompnum|membership|partition|component|position|[rgb])$`)
	groupingName = regexp.MustCompile(`modularity|louvain|leiden|infomap|walktrap|issinglenode|` +
		`^(community|communities|cluster)(id|number|label|class)?$|connected(component|id)|^component(id|number)$`)
	drawingName = regexp.MustCompile(`(?i)^([xyz]|pos|pos[._ ]?[xyz]|[xyz][._ ]?pos|size|colou?r|shape)$|` +
		`^(viz|graphics)[._:]|^layout`)
	identifierName = regexp.MustCompile(`^(node|shared|full|user|display|screen)?(id|name|label)$|` +
		`^(key|index|suid|uuid|guid|url|uri|doi)$`)
	identifierEnding = regexp.MustCompile(`([ _.-][iI][dD]|[a-z]I[dD])$`)
	notLetters       = regexp.MustCompile(`\PL+`)
)

// fewestToTell is how many values it takes to tell an identifier by them. Fewer may all differ by chance.
const fewestToTell = 10

// FlawOf judges an attribute of so many nodes, by its name and its values.
func FlawOf(a scoring.Attribute, nodes int) Flaw {
	name, kind := notLetters.ReplaceAllString(strings.ToLower(a.Name), ""), kindOf(a, nodes)
	// Digits are dropped for the sake of "pagerank_2", but "r1" is no colour.
	isMeasure := kind == scoring.Number && measureName.MatchString(name) && (len(name) > 1 || len(a.Name) == 1)
	if isMeasure || groupingName.MatchString(name) || drawingName.MatchString(a.Name) {
		return FromLinks
	}
	filled, distinct := 0, map[string]bool{}
	for node := range nodes {
		if value := a.Value(node); value != "" {
			filled, distinct[value] = filled+1, true
		}
	}
	nearlyAllDiffer := 10*len(distinct) > 9*filled
	switch {
	case filled == 0 || (len(distinct) == 1 && filled == nodes):
		return Constant
	case len(distinct) == filled && identifierEnding.MatchString(a.Name),
		len(distinct) == filled && filled >= fewestToTell && kind == scoring.Category,
		nearlyAllDiffer && identifierName.MatchString(name),
		kind == scoring.Number && len(distinct) == nodes && isSerial(distinct):
		return Identifier
	}
	return None
}

// isSerial recognises row numbers: whole numbers from 0 or 1, with none missing.
func isSerial(values map[string]bool) bool {
	for number := 1; number < len(values); number++ {
		if !values[strconv.Itoa(number)] {
			return false
		}
	}
	return len(values) >= fewestToTell
}

// Choose takes the named attributes, or with no names all that have no flaw. The flaws are by attribute.
func Choose(attributes []scoring.Attribute, flaws []Flaw, names []string) (choice scoring.AttributeChoice) {
	flawed := map[Flaw][]string{}
	for i, a := range attributes {
		named := slices.Contains(names, a.Name)
		if named || (names == nil && flaws[i] == None) {
			choice.Attributes = append(choice.Attributes, a)
		}
		if named || names == nil {
			flawed[flaws[i]] = append(flawed[flaws[i]], a.Name)
		}
	}
	note := func(flaw Flaw, before, after string) {
		if len(flawed[flaw]) > 0 {
			choice.Notes = append(choice.Notes, before+List(flawed[flaw], MostListed)+after)
		}
	}
	if names != nil {
		note(FromLinks, "Attributes that seem to be computed from the links are in use: ",
			". They leak hidden links into an evaluation, whose figures are then too good.")
		return choice
	}
	note(FromLinks, "Attributes that are computed from the links, or draw them, would leak hidden links into an "+
		"evaluation, and are left out unless named: ", ".")
	note(Identifier, "Attributes that only identify the nodes are left out unless named: ", ".")
	note(Constant, "Attributes that are the same for every node are left out: ", ".")
	return choice
}

// MostListed is how many attributes a note names.
const MostListed = 12

// List joins names for a message, and only counts those beyond the first few.
func List(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + strconv.Itoa(len(names)-most) + " more"
}
