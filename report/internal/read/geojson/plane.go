package geojson

import (
	"math"
	"slices"
)

// orient turns an outline anticlockwise and a hole clockwise, as older files do not.
func orient(ring Ring, isHole bool) {
	twiceArea := 0.0
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		twiceArea += from[0]*to[1] - to[0]*from[1]
	}
	isClockwise := twiceArea < 0
	if isClockwise != isHole {
		slices.Reverse(ring)
	}
}

func eachPoint(areas []Area, visit func(point *[2]float64)) {
	for _, area := range areas {
		for _, ring := range area.Rings {
			for i := range ring {
				visit(&ring[i])
			}
		}
	}
}

// bounds gives the corners of the box around all points, with shift added to each longitude west of Greenwich.
func bounds(areas []Area, shift float64) (low, high [2]float64) {
	low, high = [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	eachPoint(areas, func(point *[2]float64) {
		x, y := point[0], point[1]
		if x < 0 {
			x += shift
		}
		low, high = [2]float64{min(low[0], x), min(low[1], y)}, [2]float64{max(high[0], x), max(high[1], y)}
	})
	return low, high
}

// project keeps areas true, as shading calls for: by Lambert's azimuthal projection about the middle of the map, or by
// Equal Earth for more than a hemisphere. Coordinates that cannot be degrees are on a plane already.
func project(areas []Area) {
	const radian = math.Pi / 180
	low, high := bounds(areas, 0)
	if low[0] < -361 || high[0] > 361 || low[1] < -91 || high[1] > 91 {
		return
	}
	west, east := bounds(areas, 360)
	if high[0]-low[0] > 300 && east[0]-west[0] < 180 { // it crosses the date line
		low, high = west, east
	}
	for _, area := range areas {
		for _, ring := range area.Rings {
			unwrap(ring)
		}
	}
	meridian, parallel := (low[0]+high[0])/2*radian, (low[1]+high[1])/2*radian
	eachPoint(areas, func(point *[2]float64) {
		if high[0]-low[0] > 180 {
			*point = equalEarth(point[0]*radian-meridian, point[1]*radian)
		} else {
			*point = lambert(point[0]*radian-meridian, point[1]*radian, parallel)
		}
	})
}

// unwrap keeps whole an outline that crosses the date line. One that goes round a pole is left as it is.
func unwrap(ring Ring) {
	whole := slices.Clone(ring)
	for i := 1; i < len(whole); i++ {
		whole[i][0] -= 360 * math.Round((whole[i][0]-whole[i-1][0])/360)
	}
	if math.Abs(whole[len(whole)-1][0]-whole[0][0]) < 180 {
		copy(ring, whole)
	}
}

func lambert(longitude, latitude, parallel float64) [2]float64 {
	sinLon, cosLon := math.Sincos(longitude)
	sinLat, cosLat := math.Sincos(latitude)
	sinPar, cosPar := math.Sincos(parallel)
	k := math.Sqrt(2 / max(1+sinPar*sinLat+cosPar*cosLat*cosLon, 1e-3))
	return [2]float64{k * cosLat * sinLon, k * (cosPar*sinLat - sinPar*cosLat*cosLon)}
}

// equalEarth is the projection of Šavrič, Patterson and Jenny (2018).
func equalEarth(longitude, latitude float64) [2]float64 {
	const a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
	t := math.Asin(math.Sqrt(3) / 2 * math.Sin(latitude))
	t2, t6 := t*t, math.Pow(t, 6)
	slope := a1 + 3*a2*t2 + t6*(7*a3+9*a4*t2)
	return [2]float64{2 * longitude * math.Cos(t) / (math.Sqrt(3) * slope), t * (a1 + a2*t2 + t6*(a3+a4*t2))}
}
