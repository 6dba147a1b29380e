package source

import (
	"errors"
	"fmt"
	"io/fs"

	"clx/engine/nametext"
)

// placeError is a fault at a line of text or a row of a sheet.
type placeError struct {
	place string
	err   error
}

func (e *placeError) Error() string { return e.place + ": " + e.err.Error() }
func (e *placeError) Unwrap() error { return e.err }

// At gives an error its line, unless it is nil or has a place already.
func At(line int, err error) error {
	if err == nil {
		return nil
	}
	return AtPlace(fmt.Sprintf("line %d", max(line, 1)), err)
}

// AtPlace is [At] for a place that is not a line.
func AtPlace(place string, err error) error {
	if _, placed := errors.AsType[*placeError](err); placed || err == nil {
		return err
	}
	return &placeError{place, err}
}

// InFile puts the file's name before an error that is not nil.
func InFile(name string, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*placeError](err); placed {
		return fmt.Errorf("%s, %w", nametext.Visible(name), err)
	}
	return fmt.Errorf("%s: %w", nametext.Visible(name), err)
}

// Unreadable explains an error from the file system.
func Unreadable(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("it cannot be read (%w); check its path and permissions", err)
}

// Truncated is the error for a file that ends too soon, as in Truncated("inside a node").
func Truncated(where string) error {
	return fmt.Errorf("the file ends %s, so it seems cut short; save or fetch it again", where)
}
