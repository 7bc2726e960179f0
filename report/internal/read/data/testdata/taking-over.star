# What an author can state, and the advice that leads there. All figures are made up.
>>> read_table("odd.csv", range="A2:C5", header=0, names=["zona", "a", "b"], key="zona").a
= {"Fuente: x": 4514, "Notas": 1204, "z": 3310, "w": null}
>>> read_table("odd.csv", range="A1:C5", header=1, names=["zona", "a", "b"], quiet=True).b.values
= [null, null, 7, 8]
>>> read_table("odd.csv", range="A2:C5", header=0, names=["zona", "a"])
error: this row has cells up to the column C, but names has only 2
>>> read_table("plain.csv", names=["zona", "casos"], quiet=True).casos
= {"a": 1, "b": 2}
>>> read_table("plain.csv", names=["zona"])
error: the table has 2 columns, but names has 1
>>> read_table("plain.csv", names=["z", "z"])
error: two columns would be called "z"
>>> read_table("blanks.txt", range="A1:D4", header=0).D.values
= [null, null, null, 9]

>>> read_table("years.csv").n
error: key=["zona", "año"] tells the rows apart; where={"año": "2010"} chooses some of them
>>> read_table("backwards.csv").zona
error: hint: key="zona" tells the rows apart
>>> read_table("two.csv")
error: range="A1:C3", key="año" reads the file
>>> read_table("spoilt.csv")
error: text=["a", "b"] reads the file
>>> read_table("hopeless.csv")
error: text=["a"] is not enough to read the file: "1.305" in the column "b"
error: names=, with header=0

>>> t = read_table("ages.csv", quiet=True)
... [t.n.labels, t.n[999], sum(t.n)]
= [["0", "1", "2", "999"], 4, 10]
>>> t = read_table("words.csv")
... [t.n.values, t.by("n").m.labels, len(t.where(n="sin dato").rows())]
= [[400, null, 300], ["400", "sin dato", "300"], 1]
warning: the words in place of figures in "n", such as "sin dato"
>>> read_table("rates.csv")
error: the groups 0-4 and 0 overlap

-- odd.csv --
Un título;5;
Fuente: x;4514;
Notas;1204;
z;3310;7
w;;8
-- plain.csv --
Un título
k;n
a;1
b;2
-- blanks.txt --
a	1	2
b	3	4
c	5	6
d	7	8	9
-- years.csv --
zona;año;n
N;2010;1
N;2020;2
S;2010;3
S;2020;4
-- backwards.csv --
n;zona
700;a
700;b
900;c
-- two.csv --
zona;año;n
N;2010;1
N;2020;2
Otro
edad;h;m
0-4;1;2
-- spoilt.csv --
k;a;b
x;1;1
y;1O;2
z;3;2O
-- hopeless.csv --
k;a;b
x;1;1.305
y;1O;2
z;3;2
-- ages.csv --
edad;n
0;1
1;2
2;3
999;4
-- words.csv --
k;n;m
a;400;5
b;sin dato;6
c;300;7
-- rates.csv --
edad;mx
0-4;0,2
0;0,5
