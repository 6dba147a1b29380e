package format

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"clx/datasets/internal/draft"
)

// Every format's own way of placing and painting a node is read into the same few attributes, such as x, y and
// size, and written from them, so that a drawing carries over from one format to another.

var hexColour = regexp.MustCompile(`^#[[:xdigit:]]{6}([[:xdigit:]]{2})?$`)

// joinColour spells r, g, b and an opacity a from 0 to 1 as #rrggbb or #rrggbbaa. It is empty without the three.
func joinColour(list draft.Attributes, opacity string) string {
	colour := "#"
	for _, name := range []string{"r", "g", "b"} {
		level, err := strconv.ParseUint(list.Exactly(name), 10, 8)
		if err != nil {
			return ""
		}
		colour += fmt.Sprintf("%02x", level)
	}
	if alpha, err := strconv.ParseFloat(opacity, 64); err == nil && alpha >= 0 && alpha < 1 {
		colour += fmt.Sprintf("%02x", int(alpha*255+0.5))
	}
	return colour
}

// splitColour gives the r, g, b and perhaps a of a colour that matches hexColour, and nothing for other text.
func splitColour(colour string) (parts draft.Attributes) {
	if !hexColour.MatchString(colour) {
		return nil
	}
	for i, name := range []string{"r", "g", "b", "a"}[:len(colour)/2] {
		level, _ := strconv.ParseUint(colour[1+2*i:][:2], 16, 8) // the pattern has checked it
		if name == "a" {
			parts.Add(name, strconv.FormatFloat(float64(level)/255, 'g', 3, 64))
		} else {
			parts.Add(name, strconv.Itoa(int(level)))
		}
	}
	return parts
}

// foldColour makes one attribute of the r, g and b in which Gephi's GraphML has a colour.
func foldColour(list *draft.Attributes) {
	colour, given := joinColour(*list, ""), list.Exactly("color")
	if colour == "" || (given != "" && !strings.HasPrefix(strings.ToLower(given), colour)) {
		return
	}
	list.Drop("r", "g", "b")
	if given == "" {
		list.Add("color", colour)
	}
}

// addDrawn adds part of a drawing. Where a user's attribute has the name, it is kept as viz_size or the like.
func addDrawn(list *draft.Attributes, name, value string) {
	if own := list.Exactly(name); own != "" && own != value {
		name = drawnPrefix + name
	}
	list.Add(name, value)
}

const drawnPrefix = "viz_"

func isNumber(text string) bool {
	_, ok := draft.Number([]byte(text))
	return ok
}
