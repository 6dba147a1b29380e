package sidebar

import (
	"slices"

	"clx/tui/internal/dialog"
	"clx/tui/internal/setting"
	"clx/tui/internal/widget"
)

// Commands reach each method and each setting from the list of actions.
func (b *Sidebar) Commands() (commands []dialog.Command) {
	for _, method := range b.host.Methods().All() {
		verb := "switch on "
		if b.host.Methods().IsOn(method.ID) {
			verb = "switch off "
		}
		commands = append(commands, dialog.Command{
			Does: verb + method.ID + ", " + method.Name, Key: "Methods", Also: method.UseWhen,
			Run: func() { b.methods.toggle(method.ID) },
		})
	}
	for _, s := range b.settings.all() {
		commands = append(commands, dialog.Command{
			Does: "set " + s.Label, Key: "Settings", Also: s.About + " " + widget.SpeltOut(s.Label),
			Run: func() { b.goToSetting(s.Label) },
		})
	}
	return commands
}

func (b *Sidebar) goToSetting(label string) {
	b.moveFocus(b.settings)
	b.settings.cursor.At = max(slices.IndexFunc(b.settings.all(), func(s setting.Setting) bool {
		return s.Label == label
	}), 0)
}
