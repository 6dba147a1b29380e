// Package partfile reads and writes the shares of an experiment that was split among machines,
// and checks that some of them make up one whole.
package partfile

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
)

const (
	formatName = "clx part"
	version    = 1
)

// Part is the content of a part file.
type Part struct {
	Name string `json:"-"` // of the file that it was read from

	K int `json:"part"`
	N int `json:"of"`
	// All parts of a whole agree on these four.
	Experiment string            `json:"experiment"`
	Program    string            `json:"program"`
	Data       string            `json:"data"` // a checksum of the network
	Settings   map[string]string `json:"settings"`

	Title string          `json:"title"`
	Notes []string        `json:"notes"`
	Work  json.RawMessage `json:"work"` // the experiment's own record of its results
}

// envelope is the same in every version, so that any build can tell which version it was given.
type envelope struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Checksum string          `json:"sha256"`
	Content  json.RawMessage `json:"content"`
}

// Encode makes a part's file.
func Encode(p Part) ([]byte, error) {
	content, err := json.Marshal(p)
	if err != nil {
		return nil, err
	}
	file, err := json.Marshal(envelope{formatName, version, checksum(content), content})
	return append(file, '\n'), err
}

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// Decode reads a part's file. An error completes a sentence that starts with the file's name.
func Decode(file []byte) (Part, error) {
	var e envelope
	err := json.Unmarshal(file, &e)
	switch {
	case len(bytes.TrimSpace(file)) == 0:
		return Part{}, errors.New("is empty")
	case err != nil && bytes.Contains(file, []byte(`"`+formatName+`"`)):
		return Part{}, errors.New("is damaged or cut short")
	case err != nil || e.Format != formatName:
		return Part{}, errors.New("is not a part of a clx experiment, or is damaged")
	case e.Version != version:
		return Part{}, fmt.Errorf("is a part of version %d, and this clx reads version %d", e.Version, version)
	}
	var content bytes.Buffer // without any indentation that was added for reading
	if json.Compact(&content, e.Content) != nil || checksum(content.Bytes()) != e.Checksum {
		return Part{}, errors.New("is damaged: its checksum does not match")
	}
	var p Part
	if json.Unmarshal(e.Content, &p) != nil || p.K < 1 || p.K > p.N {
		return Part{}, errors.New("is damaged: its content is not that of a part")
	}
	return p, nil
}

// Works decodes each part's Work.
func Works[Work any](parts []Part) ([]Work, error) {
	works := make([]Work, len(parts))
	for i, part := range parts {
		if err := json.Unmarshal(part.Work, &works[i]); err != nil {
			return nil, fmt.Errorf("%s is damaged: %w", part.Name, err)
		}
	}
	return works, nil
}
