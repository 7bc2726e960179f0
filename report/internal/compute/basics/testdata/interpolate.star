censuses = stack("fecha", {2010: {"0-4": 400, "5+": 0}, 2000: {"0-4": 100, "5+": 10}})

# A count that grows fourfold in ten years doubles in five. Towards zero it goes in a straight line.
>>> interpolate(censuses, 2005, along="fecha", method="exponential")
= {"0": 200, "5": 5}
>>> interpolate(censuses, keys=2015, along="fecha", method="exponential")
= {"0": 800, "5": 0}
>>> interpolate(censuses, 2021, along="fecha", method="exponential")
error: the valid range is 1990 to 2020
>>> interpolate(censuses, 2005)
= {"0": 250, "5": 5}
>>> moved = interpolate(censuses, [2000, 2005], along="fecha", method="exponential")
... [moved.where(fecha=2005).labels, moved.where(fecha=2005).values]
= [["0-4", "5+"], [200, 5]]
>>> interpolate(stack("t", {0: {0: 100}, 12: {0: 800}}), [4, 8], along="t", method="exponential").where(t=8)
≈ 400 ± 1e-9
>>> interpolate(stack("zona", {"A": {0: 1}, "B": {0: 2}}), 1, along="zona")
error: the keys of zona are not numbers
>>> interpolate({2000: -1, 2010: 1}, 2005, method="exponential")
error: zero or more
>>> interpolate({2000: 1}, 2000, method="exponential")
error: two dates
