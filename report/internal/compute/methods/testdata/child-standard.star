# Children who lie on their own standard have an alpha of 0 when beta is 1. On the adults' standard, it is the shift between the two.
general = standard("brass-general")
shifted = brass_lx(0.2, 1, general)
children = brass_lx(0.2, 1, general, ages=[2, 3, 5])
adults = brass_lx(0, 1, general, ages=[40, 50]) / general[25]

>>> splice_logit(children, adults, 25, general, child_standard=shifted, betas=[1]).alpha
≈ 0 ± 0.000001
>>> splice_logit(children, adults, 25, general, betas=[1]).alpha
≈ 0.2 ± 0.000001
