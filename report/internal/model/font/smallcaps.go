package font

const smallCapsSuffix = "-SmallCaps"

// SmallCaps gives the face that draws lower-case letters as the font's own small capitals, or nil if it has none.
func (f *Face) SmallCaps() *Face {
	if f.IsSmallCaps() {
		return f
	}
	return f.smallCaps()
}

// IsSmallCaps tells a face that [Face.SmallCaps] gave.
func (f *Face) IsSmallCaps() bool { return f.substitutes != nil }

func (f *Face) deriveSmallCaps() *Face {
	substitutes := singleSubstitutions(table(f.Data, "GSUB"), "smcp")
	if substitutes[f.Glyph('a').Index] == 0 {
		return nil
	}
	return &Face{
		Name:        f.Name + smallCapsSuffix,
		Data:        f.Data,
		Font:        f.Font,
		postScript:  f.postScript,
		substitutes: substitutes,
	}
}
