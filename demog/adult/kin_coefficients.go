package adult

// siblingCoefficients are a and b of the survival, and c and d of the date, for n = 25 to 50.
// Source: Timaeus, Zaba and Ali, in Brass Tacks (2001). Confidence: high, from two transcriptions.
var siblingCoefficients = [][4]float64{
	{-0.0003, 1.0011, 3.23, 1.12},
	{-0.1546, 1.1560, 5.46, 1.95},
	{-0.1645, 1.1660, 7.52, 2.78},
	{-0.1388, 1.1406, 9.38, 3.62},
	{-0.1140, 1.1168, 11.00, 4.45},
	{-0.1018, 1.1066, 12.32, 5.28},
}

// widowhoodCoefficients are a, b, c and d from n = 25 on. Source: Hill and Trussell (1977), as in
// United Nations, Manual X (1983), tables 97 and 98. Confidence: one transcription. The husbands'
// rows reproduce a published example; the wives' have none, and their c at n = 45 is recalled.
var widowhoodCoefficients = [...][][4]float64{
	Husband: {
		{0.1082, -0.00209, 0.00072, 0.9136},
		{-0.0284, -0.00465, 0.00157, 1.0822},
		{-0.0159, -0.00638, 0.00253, 1.0831},
		{0.0041, -0.00784, 0.00395, 1.0596},
		{0.0152, -0.00953, 0.00611, 1.0324},
		{0.0087, -0.01189, 0.00925, 1.0144},
		{-0.0169, -0.01515, 0.01353, 1.0111},
		{-0.0590, -0.01940, 0.01880, 1.0291},
	},
	Wife: {
		{-0.0208, 0.00052, -0.00137, 1.0451},
		{-0.2135, 0.00104, -0.00329, 1.2791},
		{-0.1896, 0.00162, -0.00492, 1.2884},
		{-0.1290, 0.00236, -0.00624, 1.2483},
		{-0.0713, 0.00340, -0.00742, 1.2005},
		{-0.0327, 0.00502, -0.00860, 1.1590},
		{-0.0139, 0.00749, -0.01019, 1.1297},
	},
}
