# Halfway between the logits of 0.9 and 0.5, the odds are the geometric mean of 9 and 1.
>>> interpolate({10: 0.9, 30: 0.5}, 20, method="logit")
≈ 0.75 ± 0.000001

# A total is never added to its parts, and a group of parts is no total whatever it is called.
zones = stack("zona", {"A": 1, "B": 20, "Total": 21})
>>> zones.regroup("zona", {"Norte": ["A"], "Sur": ["B"], "País": ["Total"]}).sum()
= 21
>>> stack("zona", {"A": 1, "B": 20}).regroup("zona", {"Norte": ["A"], "Total": ["B"]}).sum()
= 21

# Texts are no numbers.
words = read_table("words.csv").capital
>>> words.sum()
error: is not a number
>>> words.mean()
error: is not a number

# Keys and pairs of the wrong shape are refused.
>>> series(zones, labels=True)
error: labels=True needs the keys as they are written
>>> stack("zona", [("A", 1, 2)])
error: a pair of a key and its value

# A format keeps the sign, and rounds only when asked to.
loss, word = -7, "años"
>>> [f"{loss:d}", f"{loss:+d}", f"{-loss:+d}", f"{loss:04d}", f"{word:.3}"]
= ["-7", "-7", "+7", "-007", "año"]
>>> f"{2.5:d}"
error: the format d is for whole numbers, not for 2.5
>>> f"{word!a}"
error: !a is not a conversion
-- words.csv --
zona,capital
A,Alfa
B,Beta
