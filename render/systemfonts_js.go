package render

// A page cannot read the system's fonts.
func (Face) systemHas(rune) bool { return false }

func (f Face) shape(text string) *line { return f.plainLine(f.marked(text)) }
