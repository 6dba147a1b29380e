package report

import "strings"

// H's note on long walks says to set α, but the engine cannot know how its user does that.
const setAlpha = ": set α to auto "

// ForCommand names the flag in a note that asks for another setting.
func ForCommand(note string) string { return strings.Replace(note, setAlpha, ": add --alpha auto ", 1) }

// ForApp names the key in such notes.
func ForApp(notes []string) []string {
	return mapped(notes, func(note string) string {
		return strings.Replace(note, setAlpha, ": press A ", 1)
	})
}
