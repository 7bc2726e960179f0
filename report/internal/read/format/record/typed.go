package record

import (
	"math"
	"strconv"
	"time"
)

// Integer gives a whole number or, if a float would lose some of its digits, as of a long key, their text.
func Integer(number int64) Value {
	const largestExact = 1 << 53
	if number > largestExact || number < -largestExact {
		return Value{Text: strconv.AppendInt(nil, number, 10)}
	}
	return Numeric(float64(number))
}

const secondsInDay = 24 * 60 * 60

// Date writes some days from 1970 as 2020-01-31.
func Date(days float64) Value { return moment(days*secondsInDay, time.DateOnly) }

// Moment writes some seconds from 1970 as 2020-01-31 23:59:00, in UTC.
func Moment(seconds float64) Value { return moment(seconds, time.DateTime) }

func moment(seconds float64, layout string) Value {
	const farthest = 1e15
	if math.IsNaN(seconds) || math.Abs(seconds) > farthest {
		return Value{}
	}
	return Value{Text: time.Unix(int64(math.Floor(seconds)), 0).UTC().AppendFormat(nil, layout)}
}
