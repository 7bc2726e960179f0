// Package demog is the demography's first API, in which a [Series] is two plain slices. It keeps
// working as released, and each function is a thin wrapper over one of the packages below it.
//
// New programs should use those packages. They take the series of package series, whose keys know
// their widths and open ends, and their faults and warnings keep their forms and arguments:
//
//   - lifetable: life tables and their measures
//   - model: Coale-Demeny, United Nations and limit tables
//   - child, adult: indirect estimates from children born, orphanhood and two censuses
//   - logit: Brass's relational system
//   - projection, stable: projected mortality and stable populations
//   - search: bisection and interpolation
//
// Every function is pure and safe for concurrent use. Bad data gives an error that names the
// age and the value; data that is legal but suspect gives Warnings in the result. Survivors
// are on radix 1 unless they belong to a life table. Nothing is extrapolated beyond a
// published table, and nothing is computed until it is asked for.
package demog
