package widget

import "clx/tui/internal/keys"

// Hint shows a key and what it does.
func (t *Theme) Hint(h keys.Hint) string { return t.Accent(t.Spell(h.Keys)) + " " + t.Dim(h.Does) }
