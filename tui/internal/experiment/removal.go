package experiment

import (
	"clx/engine"
	"clx/tui/internal/defaults"
	"clx/tui/internal/setting"
)

// A Removal is the number of links to remove, m. It is 0 until the user sets it.
type Removal int

// Count is the user's m, or else the paper's, or as many as leave half of a tiny network.
func (r Removal) Count(network *engine.Network) int {
	if r > 0 {
		return int(r)
	}
	return max(min(defaults.Removed.Default, network.NumLinks()/2), 1)
}

// Setting changes m.
func (r *Removal) Setting(network *engine.Network) setting.Setting {
	most := max(network.NumLinks(), 1)
	return setting.Count("m", "How many links are removed.", r.Count(network), most, func(n int) { *r = Removal(n) })
}

// FitTo forgets an m that is too large for a new network.
func (r *Removal) FitTo(network *engine.Network) {
	if int(*r) > network.NumLinks() {
		*r = 0
	}
}
