package note

// Role is what a reading makes of a table's column.
type Role string

// The roles of a column. One that is not used has none.
const (
	RoleSource    Role = "source"
	RoleTarget    Role = "target"
	RoleTogether  Role = "together"
	RoleWeight    Role = "weight"
	RoleTime      Role = "time"
	RoleRelation  Role = "relation"
	RoleLabel     Role = "label" // says which rows are links
	RoleAttribute Role = "attribute"
)

// Column is the head of one column of a table.
type Column struct {
	Name   string   // empty without a header
	Role   Role     // in the reading that was taken, or else in the best one
	Values []string // from the first rows, the same rows in every column
}

// Question is the error for a file that can be read in several ways, none of them clearly right.
type Question struct {
	Doubt   string      // as in "it is unclear which columns hold the links' ends"
	Columns []Column    // those worth showing
	Answers [][]Setting // one to three, best first; each settles the doubt when added to the options given
}

func (q *Question) Error() string { return q.Doubt }
