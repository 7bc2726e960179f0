package fertility

// Coale and Trussell's a, b and c for each group from 15-19, and the x, y and z that move rates to
// true ages. Source: United Nations, Manual X (1983), tables 7 and 8. Confidence: high, from two
// transcriptions, but for the weights, which come from one.
var (
	interpolation = [...][groups][3]float64{
		AtSurvey: {
			{2.531, -0.188, 0.0024},
			{3.321, -0.754, 0.0161},
			{3.265, -0.627, 0.0145},
			{3.442, -0.563, 0.0029},
			{3.518, -0.763, 0.0006},
			{3.862, -2.481, -0.0001},
			{3.828, 0.016, -0.0002},
		},
		AtBirth: {
			{2.147, -0.244, 0.0034},
			{2.838, -0.758, 0.0162},
			{2.760, -0.594, 0.0133},
			{2.949, -0.566, 0.0025},
			{3.029, -0.823, 0.0006},
			{3.419, -2.966, -0.0001},
			{3.535, -0.007, -0.0002},
		},
	}
	shiftWeights = [groups - 1][3]float64{
		{0.031, 2.287, 0.114},
		{0.068, 0.999, -0.233},
		{0.094, 1.219, -0.977},
		{0.120, 1.139, -1.531},
		{0.162, 1.739, -3.592},
		{0.270, 3.454, -21.497},
	}
)

// Brass's multipliers for each group, and the two indices that choose a column. Source: Brass and
// others, The Demography of Tropical Africa (1968). Confidence: one transcription, of which a
// published example checks two columns.
var (
	brassMultipliers = [groups][]float64{
		{1.120, 1.310, 1.615, 1.950, 2.305, 2.640, 2.925, 3.170},
		{2.555, 2.690, 2.780, 2.840, 2.890, 2.925, 2.960, 2.985},
		{2.925, 2.960, 2.985, 3.010, 3.035, 3.055, 3.075, 3.095},
		{3.055, 3.075, 3.095, 3.120, 3.140, 3.165, 3.190, 3.215},
		{3.165, 3.190, 3.215, 3.245, 3.285, 3.325, 3.375, 3.435},
		{3.325, 3.375, 3.435, 3.510, 3.610, 3.740, 3.915, 4.150},
		{3.640, 3.895, 4.150, 4.395, 4.630, 4.840, 4.985, 5.000},
	}
	brassRateRatios = []float64{0.036, 0.113, 0.213, 0.330, 0.460, 0.605, 0.764, 0.939}
	brassMeanAges   = []float64{31.7, 30.7, 29.7, 28.7, 27.7, 26.7, 25.7, 24.7}
)

// Booth's standard with Zaba's change at the youngest ages. Source: Booth, Population Studies 38(3),
// 1984; Zaba (1981). Confidence: medium, from one transcription that matches a second at every
// fifth age from 20 to 45.
var (
	// standardGompits are at every half year from 11 to 50, where 15 stands for infinity.
	standardGompits = []float64{
		-3.1709, -2.9567, -2.7426, -2.5555, -2.3685, -2.2047, -2.0408, -1.8964, -1.7521, -1.6225,
		-1.4929, -1.3717, -1.2506, -1.1477, -1.0448, -0.9520, -0.8593, -0.7753, -0.6913, -0.6123,
		-0.5333, -0.4592, -0.3852, -0.3147, -0.2442, -0.1760, -0.1078, -0.0411, 0.0256, 0.0921,
		0.1585, 0.2250, 0.2915, 0.3583, 0.4252, 0.4931, 0.5610, 0.6305, 0.7000, 0.7714,
		0.8427, 0.9164, 0.9901, 1.0671, 1.1441, 1.2252, 1.3063, 1.3925, 1.4787, 1.5715,
		1.6643, 1.7651, 1.8660, 1.9775, 2.0889, 2.2144, 2.3399, 2.4830, 2.6260, 2.7905,
		2.9550, 3.1419, 3.3287, 3.5443, 3.7598, 4.0074, 4.2550, 4.5323, 4.8097, 5.1114,
		5.4131, 5.7709, 6.1286, 6.5994, 7.0702, 7.8593, 8.6484, 11.8242, 15.0000,
	}
	// standardParities are the shares of total fertility reached in the groups 15-19 to 45-49.
	standardParities = [groups]float64{0.05217, 0.25495, 0.49570, 0.70668, 0.86813, 0.96790, 0.99774}
)
