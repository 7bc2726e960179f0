// Package demog holds the methods of indirect mortality estimation used at CELADE: life tables,
// child mortality, orphanhood, intercensal survival, Brass's logit system, model tables,
// projection and stable populations.
//
// Every function is pure and safe for concurrent use. Bad data gives an error that names the
// age and the value; data that is legal but suspect gives Warnings in the result. Survivors
// are on radix 1 unless they belong to a [LifeTable]. Nothing is extrapolated beyond a
// published table, and nothing is computed until it is asked for.
package demog
