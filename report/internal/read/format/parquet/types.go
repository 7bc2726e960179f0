package parquet

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"example.com/cuadros/report/internal/read/format/record"
)

// A meaning reads a value that is not null.
type meaning func(parquet.Value) record.Value

// meaningOf gives nil for the columns that are not read: lists, maps, structures, shapes and other binary data.
func meaningOf(c *parquet.Column) (m meaning, isText bool) {
	if !c.Leaf() || c.MaxRepetitionLevel() > 0 {
		return nil, false
	}
	var logical format.LogicalTypeValue
	if c.Type().LogicalType() != nil {
		logical = c.Type().LogicalType().Value
	}
	switch t := logical.(type) {
	case nil, *format.NullType:
		return plain(c.Type().Kind())
	case *format.StringType, *format.EnumType, *format.JsonType:
		return text, true
	case *format.UUIDType:
		return func(v parquet.Value) record.Value { return record.Value{Text: fmt.Appendf(nil, "%x", v.ByteArray())} }, true
	case *format.IntType:
		if t.IsSigned {
			return signed, false
		}
		return unsigned, false
	case *format.DecimalType:
		return decimal(int(t.Scale)), false
	case *format.DateType:
		return func(v parquet.Value) record.Value { return record.Date(float64(whole(v))) }, true
	case *format.TimeType:
		perSecond := float64(time.Second / t.Unit.Value.Duration())
		return func(v parquet.Value) record.Value { return record.Numeric(float64(whole(v)) / perSecond) }, false
	case *format.TimestampType:
		perSecond := float64(time.Second / t.Unit.Value.Duration())
		return func(v parquet.Value) record.Value { return record.Moment(float64(whole(v)) / perSecond) }, true
	}
	return nil, false
}

func plain(kind parquet.Kind) (m meaning, isText bool) {
	switch kind {
	case parquet.Boolean:
		return func(v parquet.Value) record.Value { return record.Numeric(float64(v.Byte())) }, false
	case parquet.Int32, parquet.Int64:
		return signed, false
	case parquet.Float:
		return func(v parquet.Value) record.Value { return record.Numeric(float64(v.Float())) }, false
	case parquet.Double:
		return func(v parquet.Value) record.Value { return record.Numeric(v.Double()) }, false
	case parquet.Int96:
		return julianMoment, true
	case parquet.ByteArray: // older programs do not mark their texts
		return text, true
	}
	return nil, false
}

func text(v parquet.Value) record.Value { return record.Value{Text: bytes.TrimSpace(v.ByteArray())} }

func whole(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func signed(v parquet.Value) record.Value { return record.Integer(whole(v)) }

func unsigned(v parquet.Value) record.Value {
	switch {
	case v.Kind() == parquet.Int32:
		return record.Numeric(float64(v.Uint32()))
	case v.Uint64() > math.MaxInt64:
		return record.Value{Text: strconv.AppendUint(nil, v.Uint64(), 10)}
	}
	return signed(v)
}

// julianMoment reads the timestamps of Spark and Impala: the nanoseconds of a day, and then its Julian number.
func julianMoment(v parquet.Value) record.Value {
	const dayOf1970, secondsInDay = 2440588, 86400
	parts := v.Int96()
	nanoseconds := int64(parts[1])<<32 | int64(parts[0])
	return record.Moment(float64((int64(parts[2])-dayOf1970)*secondsInDay + nanoseconds/1e9))
}

// decimal reads a whole number of small units. In bytes it is in two's complement, the highest first.
func decimal(scale int) meaning {
	unit := math.Pow10(scale)
	return func(v parquet.Value) record.Value {
		var units big.Int
		if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
			units.SetInt64(whole(v))
		} else {
			raw := v.ByteArray()
			units.SetBytes(raw)
			if len(raw) > 0 && raw[0] >= 0x80 {
				units.Sub(&units, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
			}
		}
		if scale == 0 && units.IsInt64() {
			return record.Integer(units.Int64())
		}
		number, _ := units.Float64()
		return record.Numeric(number / unit)
	}
}
