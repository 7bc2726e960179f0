// Package demog is the demography's first API, in which a [Series] is two plain slices. It keeps
// working as released, and each function is a thin wrapper over one of the packages below it.
//
// New programs should use those packages. They take the series of package series, whose keys know
// their widths and open ends, and their faults and warnings keep their forms and arguments:
//
//   - quality, completeness: the quality of ages, and of death registration
//   - lifetable, oldage: life tables, their measures and their last ages
//   - model: Coale-Demeny, United Nations, log-quadratic and limit tables
//   - child, adult: indirect estimates from children born, the survival of kin and two censuses
//   - compare: standardised rates, and decompositions by age and cause
//   - fertility: direct and indirect measures, and the age at marriage
//   - logit: Brass's relational system
//   - projection, stable: projected mortality and populations, and stable ones
//   - sample: intervals, by drawing the counts again
//   - search: bisection and interpolation
//
// Every function is pure and safe for concurrent use. Bad data gives an error that names the
// age and the value; data that is legal but suspect gives Warnings in the result. Survivors
// are on radix 1 unless they belong to a life table. Nothing is extrapolated beyond a
// published table, and nothing is computed until it is asked for.
package demog
