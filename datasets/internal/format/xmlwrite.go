package format

import (
	"strconv"
	"strings"

	"clx/datasets/internal/export"
)

const xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\t", "&#9;")

// printXMLAttribute prints nothing for an empty value.
func printXMLAttribute(out *export.Printer, name, value string) {
	if value != "" {
		out.Print(" ", name, `="`, xmlEscaper.Replace(value), `"`)
	}
}

// xmlKeys hands out the ids by which values refer to their fields. Gephi makes them the ids of its columns, so they
// are the fields' names where they can be, and differ in more than case.
type xmlKeys struct {
	ids   map[*export.Field]string
	taken map[string]bool
}

func newXMLKeys(reserved ...string) xmlKeys {
	k := xmlKeys{map[*export.Field]string{}, map[string]bool{}}
	for _, id := range reserved {
		k.taken[id] = true
	}
	return k
}

func (k xmlKeys) add(f *export.Field, wanted string) string {
	id := wanted
	for n := 2; k.taken[strings.ToLower(id)]; n++ {
		id = wanted + "_" + strconv.Itoa(n)
	}
	k.ids[f], k.taken[strings.ToLower(id)] = xmlEscaper.Replace(id), true
	return id
}
