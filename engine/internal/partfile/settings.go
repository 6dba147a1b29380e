package partfile

import (
	"encoding/json"
	"regexp"
	"strings"
)

var wordStart = regexp.MustCompile(`\B[A-Z]`)

// AddSettings lists the fields of a plan or of options by name, as in "max-walk". It goes by their JSON,
// so a field that is added later cannot be forgotten. Those that are zero are left out.
func AddSettings[T any](settings map[string]string, from T) error {
	encoded, err := json.Marshal(from)
	if err != nil {
		return err
	}
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(encoded, &fields); err != nil {
		return err
	}
	for field, value := range fields {
		switch string(value) {
		case "0", "false", "null", `""`:
		default:
			settings[strings.ToLower(wordStart.ReplaceAllString(field, "-$0"))] = string(value)
		}
	}
	return nil
}
