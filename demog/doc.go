// Package demog is the demography's first API, in which a [Series] is two plain slices. It keeps
// working as released and gains nothing new: each function is a thin wrapper over one of the packages
// below it, each of which has an example.
//
// Those take the series of [example.com/cuadros/demog/series], whose keys know their widths and open
// ends, and their faults and warnings keep their forms and arguments:
//
//   - [example.com/cuadros/demog/structure]: median age, dependency and growth
//   - [example.com/cuadros/demog/quality]: age heaping, smoothing and graduation
//   - [example.com/cuadros/demog/completeness]: the share of deaths that was registered
//   - [example.com/cuadros/demog/lifetable]: life tables and their measures
//   - [example.com/cuadros/demog/oldage]: death rates at the oldest ages
//   - [example.com/cuadros/demog/model]: Coale-Demeny, United Nations, log-quadratic and limit tables
//   - [example.com/cuadros/demog/child]: mortality from children ever born and surviving
//   - [example.com/cuadros/demog/adult]: mortality from the survival of kin, and from two censuses
//   - [example.com/cuadros/demog/compare]: standardised rates, and decompositions by age and cause
//   - [example.com/cuadros/demog/fertility]: direct and indirect measures, and the age at marriage
//   - [example.com/cuadros/demog/logit]: Brass's relational system
//   - [example.com/cuadros/demog/projection]: projected mortality and populations, and net migration
//   - [example.com/cuadros/demog/stable]: stable populations
//   - [example.com/cuadros/demog/sample]: intervals, by drawing the counts again
//   - [example.com/cuadros/demog/search]: bisection and interpolation
//
// Every function is pure and safe for concurrent use. Bad data gives an error that names the
// age and the value; data that is legal but suspect gives Warnings in the result. Survivors
// are on radix 1 unless they belong to a life table. Nothing is extrapolated beyond a
// published table, and nothing is computed until it is asked for.
//
// Deprecated: Use the packages listed above, such as [example.com/cuadros/demog/lifetable].
package demog
