# Las normas de su universidad. Lo que no se diga aquí queda como en la plantilla tesis.
extends: tesis
paper: letter
margins: {top: 3cm, bottom: 2.5cm, left: 3.5cm, right: 2.5cm}
font-size: 12pt
line-spacing: 1.5
# logo: escudo.png
