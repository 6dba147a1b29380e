package tui

import (
	"clx/tui/internal/app"
	"clx/tui/internal/view/aliases"
	"clx/tui/internal/view/evaluate"
	"clx/tui/internal/view/leads"
	"clx/tui/internal/view/matrix"
	"clx/tui/internal/view/rank"
	"clx/tui/internal/view/restore"
)

// newViews lists the views in the order of their number keys. The app opens on the first.
func newViews(h host) []app.View {
	return []app.View{
		rank.New(h),
		restore.New(h),
		matrix.New(h),
		evaluate.New(h),
		leads.New(h),
		aliases.New(h),
	}
}
