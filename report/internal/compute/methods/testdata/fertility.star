#include stable
# Made-up figures: 1000 women in every five years, and a TFR of 5 * 340 / 1000.
middle = ["20-24", "25-29", "30-34", "35-39", "40-44"]
def table(first, last, values):
    return series([first] + middle + [last], values)
born = [70, 90, 80, 50, 30, 15, 5]
births, women = table("15-19", "45-49", born), table("15-19", "45-49", [1000] * 7)
parity = series(asfr.ages, [0.25, 1.2, 2.5, 3.6, 4.4, 4.9, 5.1])
def singles(s, share=1):
    return series(range(15, 50), [share * s[x - x % 5] for x in range(15, 50)])

# Births with no bound are those of the nearest five years.
>>> f = fertility(births=table("Menos de 20", "45 y más", born), women=series(range(0, 85, 5), [1000] * 17))
... [f.tfr, f.gfr, f.mean_age - fertility(births=births, women=women).mean_age]
≈ 1.7, 0.0485714, 0 ± 1e-7
>>> fertility(births=series(["15-19"] + middle[:3] + ["35+"], [70, 90, 80, 50, 50]), women=women).tfr
≈ 1.7 ± 1e-9
warning: the births of 35+ are taken as those of 35-39
>>> fertility(births=table("15-19", "45-99", born), women=women).tfr
≈ 1.7 ± 1e-9

# Women with no bound are not all of those five years, unless their number says so.
>>> fertility(births=table("0-19", "45-49", born), women=table("0-19", "45-49", [4000] + [1000] * 6)).tfr
≈ 1.7 ± 1e-9
warning: the group of women 0-19 does not say how many are 15-19, so they are taken as 1000, going by 20-24
>>> fertility(births=births, women=table("Menos de 20", "45-49", [1400] + [1000] * 6)).asfr[15]
≈ 0.05 ± 1e-9
warning: taken as 1400, going by 0-19
>>> fertility(births=births, women=table("15-19", "45 y más", [1000] * 6 + [5000])).tfr
≈ 1.7 ± 1e-9
warning: the group of women 45+ does not say how many are 45-49
>>> fertility(births=births.merge({"Menos de 15": 2}), women=women.merge({"Menos de 15": 3000})).tfr
≈ 1.71 ± 1e-9
warning: how many are 10-14
>>> fertility(asfr=table("Menos de 20", "45-49", born) / 1000).tfr
≈ 1.7 ± 1e-9
warning: the rate of 0-19 is taken as that of 15-19
>>> fertility(births=table("10-19", "45-49", born), women=table("10-19", "45-49", [2000] + [1000] * 6)).tfr
≈ 1.7 ± 1e-9
warning: the births of 10-19 are taken as spread evenly

# Births and women in different groups.
>>> f = fertility(births=singles(births, 0.2), women=women)
... [f.tfr, len(f.asfr)]
≈ 1.7, 7 ± 1e-9
>>> fertility(births=births.merge({"Menos de 15": 3}), women=women.merge({"12-14": 600})).tfr
≈ 1.715 ± 1e-9
>>> fertility(births=births.merge({"Menos de 15": 3, "50+": 1}), women=women).tfr
≈ 1.72 ± 1e-9
warning: no women of 10-14 are given, so their births are added to those of 15-19
warning: added to those of 45-49
>>> fertility(births=births, women=singles(women, 0.2).at([x for x in range(15, 50) if x != 17]))
error: women lacks age 17
>>> fertility(asfr=singles(asfr), table=west).nrr - fertility(asfr=asfr, table=west).nrr
≈ 0 ± 1e-9
>>> fertility(births=births, women=women.merge({"10-14": None, "50-54": 7})).unused
= {"women": ["50-54"]}

# Unknown ages.
>>> fertility(births=births.merge({"Ignorada": 34}), women=women).tfr
≈ 1.87 ± 1e-9
warning: the births of Ignorada are shared out
>>> fertility(births=births.merge({"Ignorada": 0}), women=women).tfr
≈ 1.7 ± 1e-9
>>> fertility(births=births, women=women.merge({"999": 70})).tfr
≈ 1.7 ± 1e-9
warning: prorate(women, "999")

# The indirect methods read the same groups.
k = pf_ratio(asfr, {20: 1.2}).k
>>> p = pf_ratio(table("15-19", "45-49", list(asfr)).merge({"12-14": 0.002, "50+": None}), {20: 1.2})
... [p.k - k, len(p.unused["asfr"])]
≈ 0, 1 ± 1e-12
>>> pf_ratio(singles(asfr), singles(parity)).k - k
≈ 0 ± 1e-12
>>> pf_ratio(table("Menos de 20", "45+", list(asfr)), {20: 1.2}).k - k
≈ 0 ± 1e-12
warning: the rate of 0-19 is taken as that of 15-19
warning: the rate of 45+ is taken as that of 45-49
>>> pf_ratio(table("10-19", "45-49", [0.05] + list(asfr)[1:]), {20: 1.2}).k - k
≈ 0 ± 1e-12
warning: the births of 10-19 are taken as those of 15-19
>>> gompertz_fertility(asfr, table("15-19", "45+", list(parity))).tfr - gompertz_fertility(asfr, parity).tfr
≈ 0 ± 1e-12
warning: parity has values at 45+, which are not used
>>> pf_ratio(asfr.between(15, 40), {20: 1.2})
error: .merge() can add a rate of 0
>>> pf_ratio(asfr.between(15, 40).merge({45: 0}), {20: 1.2}).reported_tfr
≈ 5.05 ± 1e-9
>>> pf_ratio(asfr, {"20-29": 2})
error: parity must be in five-year groups
>>> pf_ratio(asfr / 5, {20: 1.2}).k / k
≈ 5 ± 1e-9
warning: too far from 1
>>> p = pf_ratio(asfr, parity)
... [p.asfr[15] / p.moved[15] - p.k, sum(p.moved) - sum(asfr), int(p.moved[15] > asfr[15])]
≈ 0, 0, 1 ± 1e-12

# Of 1000 women a group, the unknown are 0.1 + 0.2 of the childless. The rest have two children.
none, two, blank = [series(["15-19", "20-24", "25-29"], v) for v in [[500, 300, 100], [300, 540, 780], [200, 160, 120]]]
>>> e = el_badry(stack("paridez", {0: none, 2: two, 98: blank / 4, 99: 3 * blank / 4}))
... [e.beta, e.gamma, e.parity[20]]
≈ 0.1, 0.2, 1.2 ± 1e-9
warning: the women of parity 98, 99 are counted as giving no answer
>>> el_badry(stack("paridez", {-1: blank, 0: none, 2: two})).parity[20]
≈ 1.2 ± 1e-9
warning: parity -1
>>> el_badry(stack("hijos", {"Ninguno": none, "2 hijos y más": two, "Ignorado": blank})).parity[20]
≈ 1.2 ± 1e-9
warning: parity 2+ are counted as having 2
>>> el_badry(stack("hijos", {"0": none, "2": two, "Otra": blank})).beta
≈ 0.1 ± 1e-9
warning: parity Otra are counted as giving no answer
>>> el_badry(stack("paridez", {0: none, 2: two, 9: blank / 2, "Ignorada": blank / 2})).beta
≈ 0.05 ± 1e-9
warning: many young women have the parity 9
>>> el_badry(none + two + blank, none, blank, 2 * two + 99 * blank).beta
≈ 0.1 ± 1e-9
warning: born must leave out codes for no answer
>>> counts = [none + two + blank, none, blank, 2 * two]
... e = el_badry(*[series(list(range(12, 30)) + ["Ignorada"], [1] * 3 + [s[x - x % 5] / 5 for x in range(15, 30)] + [1]) for s in counts])
... [e.beta, e.women[20], len(e.unused["born"])]
≈ 0.1, 1000, 4 ± 1e-9

# All who marry do so at 25.
single = [1, 1, 0.1, 0.1, 0.1, 0.1, 0.1]
>>> m = smam(table("15-19", "45-49", single).merge({"50-74": 0.02}))
... [m.smam, m.never]
≈ 25, 0.1 ± 1e-9
warning: the group 50-74 is too wide
>>> smam(series([15, 20, 25, 30, 35, 40, 45, 50, 75], single + [0.02, 0.02])).never
≈ 0.1 ± 1e-9
warning: the group 50-74 is too wide
>>> smam(table("15-19", "45-49", single).merge({"50-54": 0.08, "55+": 0.5})).never
≈ 0.09 ± 1e-9
>>> smam(table("15-19", "45 y más", single)).smam
≈ 25 ± 1e-9
warning: the share single of 45+ is taken as that of 45-49
>>> smam(table("Menos de 20", "45-49", [0.91] + single[1:])).smam
≈ 23 ± 1e-9
warning: children too
>>> smam(series(range(20, 50, 5), [0.55] + single[2:])).smam
≈ 22.5 ± 1e-9
warning: everybody is taken as single before age 20
