# Each way back from a logit model gives the parameters that made it.
general = standard("brass-general")
model = brass_lx(0.3, 1, general)
closing = dict(ax="midpoint", open_ex=1.25)

>>> logit(0.2)
≈ 0.693147 ± 0.000001
>>> logit_difference(brass_lx(0.3, 1, general, ages=[5, 50]), general).values
≈ 0.3, 0.3 ± 0.000001
>>> alpha_for_ratio({40: model[40] / model[25], 60: model[60] / model[25]}, 25, general).values
≈ 0.3, 0.3 ± 0.000001
>>> t = alpha_for_e0(life_table(lx=brass_lx(0.3, 1.2, general), **closing).e0, general, beta=1.2, **closing)
... [t.alpha, t.beta]
≈ 0.3, 1.2 ± 0.0001

# With no growth, the birth rate is 1/e0.
>>> brass_stable(0.3, 1.2, general, 0, **closing).birth_rate * life_table(lx=brass_lx(0.3, 1.2, general), **closing).e0
≈ 1 ± 0.000001

# Women who just replace themselves make a stationary population, whatever the radix.
def stationary(radix):
    t = life_table(lx=general.between(0, 95), radix=radix, **closing).abridged()
    p = stable_population(t, daughters={"25-29": radix / t.Lx[25]})
    return [p.birth_rate * t.e0, p.death_rate * t.e0]
>>> stationary(1000) + stationary(100000)
≈ 1, 1, 1, 1 ± 0.000001
