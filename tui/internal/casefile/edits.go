package casefile

import (
	"slices"

	"clx/engine"
)

// NetEdits gives the edits that change a network: of each pair's the last, unless the network is
// that way already, so that a link cut and put back keeps its weight. It also counts those whose
// pair the network does not have.
func NetEdits(edits []Edit, network *engine.Network) (net []Edit, unplaced int) {
	for i, edit := range edits {
		pair, fate := edit.In(network)
		switch {
		case slices.ContainsFunc(edits[i+1:], func(later Edit) bool { return later.Overlaps(edit.Ends) }):
		case fate != "":
			unplaced++
		case edit.Link != edit.LinkedIn(network, pair):
			net = append(net, edit)
		}
	}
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
	for _, edit := range edits {
		pair, _ := edit.In(network)
		if edit.Link {
			add = append(add, pair)
		} else {
			cut = append(cut, edit.directions(pair)...)
		}
	}
	if directed {
		return network.EditedDirected(add, cut)
	}
	return network.Edited(add, cut)
}

// directions lists the ordered pairs that the ends stand for.
func (e Ends) directions(pair engine.Pair) []engine.Pair {
	if e.Directed {
		return []engine.Pair{pair}
	}
	return []engine.Pair{pair, {A: pair.B, B: pair.A}}
}
