package widget

import "github.com/charmbracelet/bubbles/spinner"

// ProgressBar shows a share of 1 as a bar and in per cent, in exactly a width.
func (t *Theme) ProgressBar(share float64, width int) string {
	bar := t.progress
	bar.Width = width
	return bar.ViewAs(share)
}

// NewSpinner makes the sign of work whose end is unknown.
func (t *Theme) NewSpinner() spinner.Model {
	if t.ASCII {
		return spinner.New(spinner.WithSpinner(spinner.Line))
	}
	return spinner.New(spinner.WithSpinner(spinner.MiniDot))
}
