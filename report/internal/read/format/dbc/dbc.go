// Package dbc unpacks the .dbc of DATASUS: the header of a dBase table, the CRC-32 of the whole table, and then its rows, packed.
package dbc

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"example.com/cuadros/report/internal/read/format/record"
)

const (
	sizesEnd     = 12 // of the part of the header that has its length
	checksumSize = 4
	// HeadSize is enough of a file for [IsPacked].
	HeadSize = 1<<16 + checksumSize + 2
)

func headerLength(header []byte) int { return int(binary.LittleEndian.Uint16(header[8:])) }

// IsPacked tells whether the rows of a dBase table start as packed ones do. Plain ones with binary fields may look the
// same, so unless the file is named .dbc they must also lack the mark with which a plain row starts.
func IsPacked(head []byte, isNamedSo bool) bool {
	if len(head) < sizesEnd {
		return false
	}
	rows := head[min(headerLength(head), len(head)):]
	if len(rows) < checksumSize || !hasSettings(rows[checksumSize:]) {
		return false
	}
	return isNamedSo || rows[0] != ' ' && rows[0] != '*'
}

// Unpack gives the dBase table as a stream, in constant memory.
func Unpack(packed io.Reader) (io.Reader, error) {
	source := bufio.NewReaderSize(packed, batch)
	sizes, err := source.Peek(sizesEnd)
	if err != nil {
		return nil, err
	}
	length := headerLength(sizes)
	if length < sizesEnd {
		return nil, record.ErrFields
	}
	header := make([]byte, length+checksumSize)
	_, err = io.ReadFull(source, header)
	if err != nil {
		return nil, err
	}
	rows, err := explode(source)
	if err != nil {
		return nil, err
	}
	table := io.MultiReader(bytes.NewReader(header[:length]), rows)
	return &checked{table: table, declared: binary.LittleEndian.Uint32(header[length:])}, nil
}

// checked compares a table with its checksum at its end, unless the program that packed it left zeros there.
type checked struct {
	table         io.Reader
	declared, sum uint32
}

func (c *checked) Read(into []byte) (int, error) {
	count, err := c.table.Read(into)
	c.sum = crc32.Update(c.sum, crc32.IEEETable, into[:count])
	if errors.Is(err, io.EOF) && c.declared != 0 && c.declared != c.sum {
		err = record.ErrChecksum
	}
	return count, err
}
