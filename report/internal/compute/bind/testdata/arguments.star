# How arguments are matched and read.
m = {0: 0.2, 1: 0.02}

>>> round(1.5, 0, 3)
error: got 3 arguments, but takes at most 2
error: a number with decimals takes a point
>>> round(1.5, x=2)
error: the argument x is given twice
>>> pow(2)
error: the argument y is missing
error: it is pow(x, y)
>>> life_table(mx=m, radx=1)
error: there is no argument "radx"
error: "radix"
>>> life_table(mx=m, sexo="male")
error: did you mean "sex"?
>>> [life_table(mx=m, radix=r).lx[0] for r in [None, 10]]
= [100000, 10]
>>> life_table(mx=m, radix=0)
error: radix is 0; it must be above zero
>>> life_table(mx=m, radix="1")
error: radix must be a number, not a value of type string
>>> life_table(mx=[0.2, 0.02])
error: must be a series, not a list
>>> cumsum([1], reverse=1)
error: reverse must be True or False
>>> round(1, 1.5)
error: it must be a whole number
>>> solve(3, 0, 1)
error: f must be a function
>>> implied_limit_date([0.5, 0.75], 1990, 1970)
= [2010, 2050]

# Arguments that go together, or do not.
>>> life_table()
error: give exactly one of mx=, qx=, lx=, deaths=
>>> life_table(mx=m, qx=m)
error: give exactly one of
>>> life_table(deaths=m)
error: the argument population is missing
>>> life_table(mx=m, population=m)
error: population= has no use without deaths=
>>> fertility(asfr={20: 0.1, 25: 0.1}, women={20: 1, 25: 1})
error: women= has no use with asfr=

# A choice is taken in any case, and in Spanish or Portuguese.
def a0(sex):
    return round(life_table(mx=m, sex=sex).ax[0], 2)
>>> [a0(s) for s in ["MALE", "hombres", "Varón", "homens", "mujeres", "Feminino", "ambos sexos"]]
= [0.33, 0.33, 0.33, 0.33, 0.35, 0.35, 0.34]
>>> [coale_demeny(a, "male", 9).e0 == coale_demeny(b, "male", 9).e0
...  for a, b in [("oeste", "west"), ("norte", "north"), ("este", "east"), ("leste", "east"), ("sur", "south")]]
= [true, true, true, true, true]
>>> un_model("latin_american", "male", 60).a1 == un_model("latino americano", "male", 60).a1
= true
>>> a0("mle")
error: the choices are both, male, female
error: did you mean "male"

# A dimension of sexes supplies sex=. At this level a(0) is 0.33 for boys and 0.35 for girls.
def by(name, first, second, **more):
    return round(life_table(mx=stack(name, {first: m, second: m}), **more).ax[0], 3).values
>>> [by("x1", "Homens", "Mulheres"), by("sexo", "H", "M"), by("sex", "F", "M"), by("sexo", "Total", "Varones")]
= [[0.33, 0.35], [0.33, 0.35], [0.35, 0.33], [0.34, 0.33]]
>>> by("sexo", "H", "M", sex="female")
= [0.35, 0.35]
>>> by("sexo", 1, 2)
= [0.34, 0.34]
warning: which sex is which
>>> by("zona", "H", "M")
= [0.34, 0.34]

# Arguments are paired by their keys, whatever their order, and crossed where their dimensions differ.
>>> implied_limit_date(stack("k", {"a": 0.5, "b": 0.75}), stack("k", {"b": 1980, "a": 1990}), 1970)
= {"a": 2010, "b": 2010}
>>> implied_limit_date(stack("k", {"a": 0.5, "b": 0.75}), stack("j", {"x": 1980, "y": 1990}), 1970)
= {"a": {"x": 1990, "y": 2010}, "b": {"x": 2010, "y": 2050}}
>>> implied_limit_date(stack("k", {"a": 0.5, "b": None}), 1990, 1970)
= {"a": 2010, "b": null}
warning: at k=b: there are no data
>>> implied_limit_date(stack("k", {"a": 0.5, "b": None}), stack("k", {"a": None, "b": 1990}), 1970)
error: no combination of the dimensions has data
>>> implied_limit_date(stack("k", {"a": 0.5, "b": 0.75}), 1990, 1970).sum("k")
= 4060
warning: do not add up

# Values in a line of text.
>>> [f"{[1, 2, 3]}", f"{[1.5, 2.5, 3]}", f"{['aguja', 'hilo']}", f"{True}"]
= ["1, 2 y 3", "1,5; 2,5 y 3", "aguja e hilo", "True"]
>>> f"{None}"
error: the value is missing
>>> f"{series(m)}"
error: a series cannot stand in a line of text
>>> f"{ln}"
error: cannot stand in a line of text
