line = brass_lx(-0.8, 1.1, "brass-general", ages=[1, 5, 20, 40, 60, 80])

# Points that have no logit, or no standard, leave the line through the others as it was.
>>> f = fit_logit(line.merge(series([100, 105], [0.001, 0])), "brass-general")
... [f.alpha, f.beta]
≈ -0.8, 1.1 ± 1e-9
warning: lx has values at 100, which are not used
>>> fit_logit(line.merge(series([1], [1])), "brass-general").beta
≈ 1.1 ± 1e-9
warning: lx has values at 1, which are not used
>>> fit_logit(series([0, 1, 5, 20, 40], [1, line[1], None, line[20], line[40]]), "brass-general").beta
≈ 1.1 ± 1e-9
>>> single_ages(line.between(1, 60), "brass-general")[20] - line[20]
≈ 0 ± 1e-9
warning: lx at 20 is not used
