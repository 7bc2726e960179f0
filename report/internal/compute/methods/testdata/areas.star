# Made-up counts, with what offices' tables have.
def by_age(young, old):
    return series(["0-49", "50+"], [young, old])
regions = stack("zona", {"Chile": by_age(60, 700), "N": by_age(10, 100), "S": by_age(20, 200), "E": by_age(30, 400)})
districts = stack("zona", {"País": by_age(900, 9000), "A": by_age(10, 100), "B": by_age(20, 200)})
deaths = stack("sexo", {"Hombres": by_age(0, 30), "Mujeres": by_age(0, 10), "Ignorado": by_age(4, 8)})
people = stack("sexo", {"Hombres": by_age(100, 100), "Mujeres": by_age(100, 100)})
whole = series(range(0, 65, 5), [31, 4, 5, 17, 23, 29, 38, 52, 77, 120, 181, 263, 1402], open=True)
west = coale_demeny("west", "female", level=15).abridged()
def with_blank(counts):
    return stack("zona", {"A": counts, "B": counts.map(lambda x: None if x == min(counts.values) else x)})
def oldest(last):
    return series(range(80, 101), [0.06 * 1.1 ** x for x in range(19)] + [last, 0.6], open=True)

# A total under another name, wherever counts are added up.
>>> regions.regroup("zona", {"Todo": ["Chile", "N", "S"], "Este": ["E"]}).where(zona="Todo")[0]
= 90
warning: Chile is the sum of the other keys
>>> regions.regroup("zona", {"Todo": ["Chile"], "Resto": ["N", "S", "E"]}).where(zona="Resto")[0]
= 60
>>> regions.mean("zona")[0]
= 30
warning: Chile is the sum of the other keys
>>> districts.sum("zona")[0]
= 930
warning: País has more than all the other keys together
>>> districts.rename("zona", {"País": "Total"}).sum("zona")[0]
= 30
>>> stack("nacionalidad", {"Nacional": 900, "Peruana": 10, "Otra": 20}).sum()
= 930
>>> stack("zona", {"A": {"0-49": 1, "50+": 2, "Total A": 3}, "B": {"0-49": 1, "50+": 2, "Total B": 3}}).sum("zona")[0]
= 2

# Counts in the place of rates, and a date in the place of an interval.
>>> standardize(whole / 3, "who") > 0
= true
warning: multiples of 0.3333
>>> standardize(whole / 0.83, "who") > 0
= true
warning: multiples of 1.205
>>> standardize(whole / 10, "who") > 0
= true
>>> growth(1000, 1210, 2010).linear * 2010
≈ 0.21 ± 1e-9
warning: looks like a date

# An unknown sex: by the same age, 3 to 1, and by the whole where nobody has a known one.
>>> life_table(deaths=deaths, population=people, ax="midpoint")
error: prorate(counts, "Ignorado") shares out the unknown
>>> prorate(deaths, "Ignorado").values
≈ 3, 36, 1, 12 ± 1e-9
>>> prorate(deaths, "Ignorado").dims == deaths.dims
= true
>>> prorate(stack("zona", {"A": deaths, "B": 2 * deaths}), "Ignorado").where(zona="B", sexo="Mujeres").values
≈ 2, 24 ± 1e-9

# A death where nobody was counted stops only its own cell.
>>> (people / stack("sexo", {"Hombres": by_age(50, 0), "Mujeres": by_age(25, 20)})).values
= [2, null, 4, 5]
warning: nothing to divide by

# The hint for a first group 0-4 works: q = 5m / (1 + 4m).
>>> life_table(mx={"0-4": 0.05, "5-9": 0.002, "10+": 0.02})
error: add ax={0: 1}, ax_rule="un"
>>> life_table(mx={"0-4": 0.05, "5-9": 0.002, "10+": 0.02}, ax={0: 1}, ax_rule="un").qx[0]
≈ 0.208333 ± 1e-6

# A handful of the very old.
>>> extend_mx(oldest(0), method="gompertz").slope - ln(1.1)
≈ 0 ± 1e-9
warning: the rate at age 99, which is 0
>>> extend_mx(oldest(1.6)).slope - extend_mx(oldest(0.4), ages=[80, 98]).slope
≈ 0 ± 1e-9
warning: the rate at age 99, which is 1.6
>>> lee_carter(stack("year", {2000: by_age(0, 0.03), 2001: by_age(0, 0.02), 2002: by_age(0.001, 0.01)}))
error: more than half the rates at age 0-49

# Mothers who gave no estimate.
>>> common_index("west", "both", {1: None, 5: 0.88})[5]
≈ 0.12 ± 1e-9

# A label that is an age once those beside it are.
>>> stack("edad", {"joven": 1, "70+": 2}, labels=True).rename("edad", {"joven": "0-69"}).ages
= [0, 70]

# Many areas give one warning of all the kinds.
>>> share = stack("zona", {"z%d" % i: [0.1, 0.4, 2][i % 3] if i < 7 else 1 for i in range(12)})
... len(growth_balance(west.Lx * (0 * share + 1), west.dx * share).failures)
= 0
warning: 7 of the 12 combinations have warnings. 3 as at zona=z0: the completeness is 0.10

# The advice to fill empty cells works for completeness too.
>>> counted = stack("zona", {"A": west.Lx, "B": west.Lx})
... len(ggb(counted, counted, with_blank(west.dx), 10).failures)
= 1
warning: there is a result with .fill(0) on the counts
>>> counted = stack("zona", {"A": west.Lx, "B": west.Lx})
... len(ggb(counted, counted, with_blank(west.dx).fill(0), 10).failures)
= 0
