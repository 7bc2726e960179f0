# A mean, like a sum, tells of a total that stands among its parts. The figures are made up.
zones = stack("zona", {"Nacional": 1000, "Urbana": 700, "Rural": 300})

>>> zones.mean("zona")
warning: Nacional is the sum
>>> zones.mean()
warning: Nacional is the sum
>>> zones.rename("zona", {"Nacional": "Total"}).mean("zona")
= 500
