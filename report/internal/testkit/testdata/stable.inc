# A stable population that grows by 2.5 % a year, and registers 70 % of its deaths. The figures are made up.
t = life_table(mx=series(range(111), [0.002 + 0.00005 * exp(0.095 * x) for x in range(111)]), ax="midpoint")
def stable(s):
    return series(range(111), [s[x] * exp(-0.025 * (x + 0.5)) for x in range(111)], width=1).grouped(5, open=85)
people, dead, later = stable(t.Lx), 0.7 * stable(t.dx), exp(0.25) * stable(t.Lx)
between = dead * exp(0.125)
west = coale_demeny("west", "female", level=15).abridged()
asfr = series(range(15, 50, 5), [0.1, 0.25, 0.25, 0.2, 0.15, 0.06, 0.01])
def both(s, share=1):
    return stack("sexo", {"Hombres": share * s, "Mujeres": s})
