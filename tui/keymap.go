package tui

import (
	"cmp"
	"strconv"

	"clx/tui/internal/app"
	"clx/tui/internal/keys"
)

// keymap is every key of the app: the shared ones, a number for each view, and the views' own.
type keymap struct {
	keys.Map
	shows map[*keys.Action]app.View // the view that a number key shows
	owner map[*keys.Action]int      // the place of the view that declared an action
	views []app.View
}

func newKeymap(views []app.View) keymap {
	k := keymap{shows: map[*keys.Action]app.View{}, owner: map[*keys.Action]int{}, views: views}
	var numbers, ofViews keys.Map
	for place, view := range views {
		tab := view.Tab()
		number := keys.Look.Bind(numberOf(place), tab.Title+": "+tab.Purpose, numberOf(place))
		numbers, ofViews = append(numbers, number), append(ofViews, tab.Keys...)
		k.shows[number] = view
		for _, a := range tab.Keys {
			k.owner[a] = place
		}
	}
	k.Map = keys.All(numbers, ofViews)
	return k
}

// numberOf is the key of the view at a place in the list.
func numberOf(place int) string { return strconv.Itoa(place + 1) }

// taker is the view that is offered an action while another may be on screen.
func (k keymap) taker(a *keys.Action, onScreen app.View) app.View {
	if place, owned := k.owner[a]; owned && a.Anywhere {
		return k.views[place]
	}
	return onScreen
}

// whyNot explains an action that nothing has taken.
func (k keymap) whyNot(a *keys.Action) string {
	if a == nil {
		return "That key does nothing; : lists every action."
	}
	place, owned := k.owner[a]
	if !owned {
		return a.WhyNot
	}
	where := cmp.Or(a.WhyNot, "That key works in the "+k.views[place].Tab().Title+" view")
	return where + "; press " + numberOf(place) + "."
}
