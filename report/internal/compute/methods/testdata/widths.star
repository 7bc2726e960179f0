# Widths, open ends and radixes are honoured.
west60 = coale_demeny("west", "female", e0=60)
wide = ["20-24", "25-29", "30-34", "35-39", "40-49"]
daughters = series(wide, [0.1, 0.12, 0.08, 0.04, 0.02])

>>> round(intrinsic_growth(series(wide, [4.5, 4.4, 4.3, 4.2, 8]), daughters).grr, 9)
= 1.9
>>> round(intrinsic_growth(west60, daughters).grr, 9)
= 1.9
>>> round(intrinsic_growth(west60, series(["40-44", "45+"], [0.2, 0.1])).grr, 9)
= 1.5
warning: taken to end at age 50
>>> round(mean_age(series(["15-19", "20-24", "25-49"], [1, 1, 1])), 2)
= 25.83
>>> mean_age(series(["15-19", "20+"], [1, 1]), open_mean=30.5)
= 24
>>> mean_age(series(["15-19", "20+"], [99, 1]))
= 17.55
warning: open_mean=
>>> mean_age_mothers(series(["<20", "20-24"], [1, 1]))
= 20
warning: placed at age 17.5
>>> round(life_table(lx={0: 1, 1: 0.95, 5: 0.93, 10: 0.8}, closing="log10").ex[10], 1)
= 4.9
warning: for 85 and over
>>> life_table(lx={80: 1, 85: 0.1}, closing="log10").ex[85]
= 4
warning: survivors from birth
>>> round(life_table(lx={75: 1, 80: 0.31}, open_Lx=1.6, radix=1).ex[80], 2)
= 5.16
>>> life_table(lx={75: 1, 80: 0.31}, open_ex=0.1).ex[80]
= 0.1
warning: which no population has
>>> life_table(lx={75: 1, 80: 0.5}, ax={80: 7}).ex[80]
= 7
>>> life_table(mx={75: 0.1, 80: 0.2}, ax={80: 7}).ex[80]
= 5
warning: ax at age 80 is not used
>>> life_table(mx={75: 0.1, 80: 0.2}, ax={80: 5.001}).ex[80]
= 5
>>> life_table(mx={15: 0.005, 65: 0.06}).ax[15]
= 25
warning: wide group 15-64
>>> round(life_table(mx={30: 0.002, 35: 0.003, 40: 0.007, 50: 0.04}).ax[35], 3)
= 2.703
>>> abs(stable_population(west60.abridged([0, 1] + list(range(5, 65, 5))), r=0.03).structure[60] - 0.0522) < 0.0003
= true
>>> project(limit_table("male").abridged(range(15, 95, 5)), limit_table("female"), weight={1990: 0.5}).e0
= null
>>> intercensal({0: 10, 5: 9, 10: 8}, {0: 9, 5: 9, 10: 8}, interval=5).ratio.labels
= ["0-4", "5-9"]
warning: .as_groups()
>>> intercensal(*[series([0, 5, 10], v).as_groups() for v in ([10, 9, 8], [9, 9, 8])], **dict(interval=5)).ratio.labels
= ["0-4", "5+"]
>>> [orphanhood({15: 0.9, 20: 0.8}, mean_age=27, ten_year=p).u for p in [{20: 0.7}]] == [orphanhood({15: 0.9, 20: 0.8}, mean_age=27, ten_year={"15-24": 0.7}).u]
= true
>>> interpolate(limit_table("male").mx, 5) > 0
= true
warning: stand at its first age
>>> len(limit_table("male").mx.grouped([0, 5]))
= 2
warning: do not add up

# What cannot be honoured is refused.
>>> mean_age(series(["15-19", "20+"], [1, 1]))
error: no middle
error: open_mean=
>>> life_table(lx={0: 1, 1: 0.95, 5: 0.93, 80: 0.31}, ax="midpoint", open_Lx=1.6)
error: radix
error: 160000
>>> life_table(mx={0: 0.1, 1: 0.01, 5: 0.02}, ax={"0-4": 0.9})
error: 0-4
error: the table has 0
>>> life_table(deaths={"0": 1, "1+": 1}, population={"0": 9, "1-4": 9})
error: 1+
error: 1-4
>>> life_table(mx={"0-4": 0.1, "10+": 0.1})
error: gap
>>> series(["0-4", "5+"], [1, 2]).merge(series(["0", "1-4"], [1, 2]))
error: 0 and 0-4 overlap
>>> series([0, 5, 10], [1, 2, 3]).grouped(10)
error: jump
error: .as_groups()
>>> project(limit_table("male").abridged(range(15, 95, 5)), limit_table("female"), e0=65)
error: no e0
>>> intercensal({"0-4": 9, "5-9": 9, "10-29": 9}, {"0-4": 9, "5-9": 9, "10-29": 9}, interval=5)
error: five-year
error: 10-29
>>> intercensal({0: 9, 5: 8}, {0: 9, 5: 8}, interval=5, Lx={"0-9": 9})
error: five-year group
>>> intrinsic_growth(west60.abridged([0, 15, 20, 40]), {"15-19": 0.1, "20-39": 0.1, "40-49": 0.1})
error: open group
>>> intrinsic_growth(west60, {"20-22": 0.1}).nrr / intrinsic_growth(west60, {"20-24": 0.1}).nrr
≈ 0.6 ± 1e-12
>>> stable_population(west60.Lx, r=0)
error: radix 1
>>> stable_population(west60.abridged([15, 20, 25]), r=0)
error: starts at age 15
>>> orphanhood({"10-14": 0.95, "15-19": 0.9, "20-29": 0.8}, mean_age=27).n
= {"40": 15}
warning: the group 20-29 is not used
>>> series(["0-4", "5-9"], [1, 2]).regroup("age", {"0-4": [0, 5]})
error: 5-9 does not lie within
