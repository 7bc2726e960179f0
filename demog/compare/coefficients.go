package compare

// standardPercentages are by five-year group to 85 and over. Sources: Ahmad and others (2001) for
// the WHO, in which many transcriptions agree; Segi (1960), from one transcription, with the split
// of 80 and over recalled; Eurostat (2013), from one.
var standardPercentages = [...][18]float64{
	WHO: {
		8.86, 8.69, 8.6, 8.47, 8.22, 7.93, 7.61, 7.15, 6.59,
		6.04, 5.37, 4.55, 3.72, 2.96, 2.21, 1.52, 0.91, 0.63,
	},
	Segi: {
		12, 10, 9, 9, 8, 8, 6, 6, 6,
		6, 5, 4, 4, 3, 2, 1, 0.5, 0.5,
	},
	Europe: {
		5, 5.5, 5.5, 5.5, 6, 6, 6.5, 7, 7,
		7, 7, 6.5, 6, 5.5, 5, 4, 2.5, 2.5,
	},
}

// oldestShares divide 85 and over into five-year groups, the last one open, where the source does.
var oldestShares = [...][]float64{
	WHO:    {0.44, 0.15, 0.04, 0.005},
	Segi:   {1},
	Europe: {1.5, 0.8, 0.2},
}
