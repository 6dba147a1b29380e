package experiment

// ListWork is what a part of every node's lists records. It holds all that a report says of their nodes, so that
// merging needs no network.
type ListWork struct {
	Network string        `json:"network"` // its name
	Nodes   []string      `json:"nodes"`   // those that the lists name, in the network's order
	Kinds   []string      `json:"kinds,omitempty"`
	Shown   []ShownValues `json:"shown,omitempty"`
	Lists   []MethodLists `json:"lists"`
}

// ShownValues are those of an attribute, by position in ListWork.Nodes.
type ShownValues struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

// MethodLists are one method's lists, one after another. Their rows are in columns, which halves the file.
type MethodLists struct {
	Method      string   `json:"method"`
	More        bool     `json:"more"`
	Shortlisted bool     `json:"shortlisted"`
	Directed    bool     `json:"directed"`
	ByKind      bool     `json:"by_kind"`
	Notes       []string `json:"notes"`
	WhyEmpty    string   `json:"why_empty,omitempty"`

	Sources []int     `json:"sources"` // positions in ListWork.Nodes
	Targets []int     `json:"targets"`
	Kinds   []int     `json:"kinds,omitempty"` // positions in ListWork.Kinds, if ByKind
	Scores  []float64 `json:"scores"`
	Tied    []bool    `json:"tied"`
}
