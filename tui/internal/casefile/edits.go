package casefile

import (
	"slices"

	"clx/engine"
)

// NetEdits gives the edits that change a network: of each pair's the last, unless the network is
// that way already, so that a link cut and put back keeps its weight. It also counts those whose
// pair the network does not have.
func NetEdits(edits []Edit, network *engine.Network) (net []Edit, unplaced int) {
	// The edits are met from the last, and compared by the network's names, so that merged names are one pair.
	later := map[[2]string][]Ends{}
	for _, edit := range slices.Backward(edits) {
		pair, fate := edit.In(network)
		ends := edit.SpeltAs(network)
		names := ends.names()
		replaced := slices.ContainsFunc(later[names], ends.Overlaps)
		later[names] = append(later[names], ends)
		switch {
		case replaced:
		case fate != "":
			unplaced++
		case edit.Link != edit.LinkedIn(network, pair):
			net = append(net, edit)
		}
	}
	slices.Reverse(net)
	return net, unplaced
}

// Edited is a network with some edits made. Under direction, an edit that was made without adds
// source → target and cuts both directions.
func Edited(network *engine.Network, edits []Edit, directed bool) (*engine.Network, error) {
	edits, _ = NetEdits(edits, network)
	if len(edits) == 0 {
		return network, nil
	}
	directed = directed || slices.ContainsFunc(edits, func(e Edit) bool { return e.Directed })
	var add, cut []engine.Pair
	var addKinds, cutKinds []engine.Triple
	for _, edit := range edits {
		pair, _ := edit.In(network)
		switch {
		case edit.Kind == "" && edit.Link:
			add = append(add, pair)
		case edit.Kind == "":
			cut = append(cut, edit.directions(pair)...)
		case edit.Link:
			addKinds = append(addKinds, edit.TripleIn(network, pair))
		default:
			for _, pair := range edit.directions(pair) {
				cutKinds = append(cutKinds, edit.TripleIn(network, pair))
			}
		}
	}
	apply := network.Edited
	if directed {
		apply = network.EditedDirected
	}
	network, err := apply(add, cut)
	if err != nil || len(addKinds)+len(cutKinds) == 0 {
		return network, err
	}
	return network.EditedKinds(addKinds, cutKinds, directed)
}

// directions lists the ordered pairs that the ends stand for.
func (e Ends) directions(pair engine.Pair) []engine.Pair {
	if e.Directed {
		return []engine.Pair{pair}
	}
	return []engine.Pair{pair, {A: pair.B, B: pair.A}}
}
