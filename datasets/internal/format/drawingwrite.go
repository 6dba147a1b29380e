package format

import "clx/datasets/internal/export"

// drawing is the fields that a format with its own way of drawing writes that way. Each may be nil.
type drawing struct{ x, y, z, size, colour, shape *export.Field }

// takePosition sets the coordinates apart, if every node has both x and y or neither.
func takePosition(doc *export.Document, withDepth bool) (d drawing) {
	fields := doc.NodeFields
	x, y, z := drawnField(fields, "x"), drawnField(fields, "y"), drawnField(fields, "z")
	placed, deep := x.Numeric() && y.Numeric(), withDepth && z.Numeric()
	for node := 0; placed && node < len(doc.Labels); node++ {
		row := doc.Node(node)
		placed, deep = (row.Of(x) == "") == (row.Of(y) == ""), deep && (row.Of(x) != "" || row.Of(z) == "")
	}
	return drawing{x: x.SetApart(placed), y: y.SetApart(placed), z: z.SetApart(placed && deep)}
}

// takeDrawing also sets apart the colours, and the sizes and the shapes that the format knows. Without positions,
// a size is more likely that of a firm than of a dot, and stays an attribute.
func takeDrawing(doc *export.Document, knowsShape func(string) bool) drawing {
	d := takePosition(doc, true)
	size, shape := drawnField(doc.NodeFields, "size"), drawnField(doc.NodeFields, "shape")
	d.size = size.SetApart(size.Numeric() && (d.x != nil || size.Name != "size"))
	d.shape, d.colour = shape.SetApart(d.x != nil && shape.All(knowsShape)), takeColour(doc.NodeFields)
	return d
}

func takeColour(fields export.Fields) *export.Field {
	colour := drawnField(fields, "color")
	return colour.SetApart(colour.All(hexColour.MatchString))
}

func drawnField(fields export.Fields, name string) *export.Field {
	return fields.Named(drawnPrefix+name, name)
}
