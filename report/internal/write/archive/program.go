package archive

import (
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"sync"
)

// Program is what made a report. Equal programs write equal bytes.
type Program struct {
	Name      string `json:"name"`
	Version   string `json:"version"`
	Toolchain string `json:"toolchain"`
	Processor string `json:"processor"`
}

func (p Program) String() string {
	return fmt.Sprintf("%s %s (%s, %s)", p.Name, p.Version, p.Toolchain, p.Processor)
}

// Running describes this program.
func Running(version string) Program {
	return Program{
		Name:      "Cuadros",
		Version:   version,
		Toolchain: runtime.Version() + otherCompressor(libraries()),
		Processor: runtime.GOARCH + "/" + rounding(),
	}
}

// The library that compresses a PDF, at the version in go.mod.
const compressor, compressorVersion = "github.com/klauspost/compress", "v1.20.5"

// otherCompressor names a version that a program which imports Cuadros asked for in place of ours. It may give
// other bytes, which verify must not take for an alteration.
func otherCompressor(libraries []*debug.Module) string {
	for _, module := range libraries {
		if module.Path == compressor && module.Version != compressorVersion {
			return " with compress " + module.Version
		}
	}
	return ""
}

var libraries = sync.OnceValue(func() []*debug.Module {
	build, ok := debug.ReadBuildInfo()
	if !ok {
		return nil
	}
	return build.Deps
})

// rounding tags the last bits that this machine gives, which differ even within an architecture,
// as the processor or the compiler fuses multiplications with additions.
var rounding = sync.OnceValue(func() string {
	var bits []byte
	for i := range 200 {
		x := 0.1 + float64(i)/37
		for _, y := range [...]float64{math.Exp(x), math.Log(x), math.Pow(x, 0.3), x*x + 0.7} {
			bits = binary.BigEndian.AppendUint64(bits, math.Float64bits(y))
		}
	}
	return Hash(bits)[:6]
})
