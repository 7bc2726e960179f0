// Package templates holds the look of a report as data: the built-in templates, the labels of
// each language, fonts, hyphenation patterns, the colour profile and their licences.
package templates

import "embed"

// Files holds NAME.yaml for each template, lang/CODE.yaml, messages/, functions/, csl/, hyphenation/ and the licences.
//
//go:embed *.yaml lang messages functions csl hyphenation color fonts/*.txt
var Files embed.FS

// The four styles of Courier Prime, as TrueType. Callers must not change them.
var (
	//go:embed fonts/CourierPrime-Regular.ttf
	CourierPrime []byte
	//go:embed fonts/CourierPrime-Bold.ttf
	CourierPrimeBold []byte
	//go:embed fonts/CourierPrime-Italic.ttf
	CourierPrimeItalic []byte
	//go:embed fonts/CourierPrime-BoldItalic.ttf
	CourierPrimeBoldItalic []byte
)

// The four styles of Libertinus Serif, and the symbols of Libertinus Math. Callers must not change them.
var (
	//go:embed fonts/LibertinusSerif-Regular.otf
	Libertinus []byte
	//go:embed fonts/LibertinusSerif-Bold.otf
	LibertinusBold []byte
	//go:embed fonts/LibertinusSerif-Italic.otf
	LibertinusItalic []byte
	//go:embed fonts/LibertinusSerif-BoldItalic.otf
	LibertinusBoldItalic []byte
	//go:embed fonts/SourceSans3-Regular.ttf
	SourceSans []byte
	//go:embed fonts/SourceSans3-SemiBold.ttf
	SourceSansBold []byte
	//go:embed fonts/SourceSans3-Italic.ttf
	SourceSansItalic []byte
	//go:embed fonts/SourceSans3-SemiBoldItalic.ttf
	SourceSansBoldItalic []byte
	//go:embed fonts/LibertinusMath-Regular.otf
	LibertinusMath []byte
)
