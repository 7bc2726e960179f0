package pdf

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// objectTable lists where each object starts, the table's own place last, and then the stream and
// position of each packed one. Those streams are the last objects before the table.
func objectTable(offsets []int, packed int) []byte {
	const free, plain, inStream = 0, 1, 2
	var table []byte
	add := func(kind byte, place, index int) {
		table = binary.BigEndian.AppendUint32(append(table, kind), uint32(place))
		table = binary.BigEndian.AppendUint16(table, uint16(index))
	}
	add(free, 0, 0xFFFF)
	for _, offset := range offsets {
		add(plain, offset, 0)
	}
	firstStream := len(offsets) - (packed+packedTogether-1)/packedTogether
	for i := range packed {
		add(inStream, firstStream+i/packedTogether, i%packedTogether)
	}
	return table
}

// tableEntries is the dictionary of that table, which seals all that comes before it.
func tableEntries(before []byte, objects int) string {
	seal := sha256.Sum256(before)
	form := "/Type/XRef/W[1 4 2]/Size %d/Root 1 0 R/Info 2 0 R/ID[<%x><%[2]x>]/Filter/FlateDecode"
	return fmt.Sprintf(form, objects+1, seal[:16])
}

func ending(table int) string { return fmt.Sprintf("startxref\n%d\n%%%%EOF\n", table) }

// firstEnding is the table, seal and end that release 0.1.0 wrote after the objects of a file.
func firstEnding(before []byte, offsets []int) []byte {
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(offsets)+1)
	for _, offset := range offsets {
		table = fmt.Appendf(table, "%010d 00000 n \n", offset)
	}
	seal := sha256.New()
	seal.Write(before)
	seal.Write(table)
	form := "trailer\n<</Size %d/Root 1 0 R/Info 2 0 R/ID[<%x><%[2]x>]>>\n%s"
	return fmt.Appendf(table, form, len(offsets)+1, seal.Sum(nil)[:16], ending(len(before)))
}
