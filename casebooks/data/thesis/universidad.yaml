# Las normas de su universidad. Lo que no se diga aquí queda como en la plantilla tesis.
extends: tesis
paper: letter
margins: {top: 3cm, bottom: 2.5cm, left: 3.5cm, right: 2.5cm}
font-size: 12pt
line-spacing: 1.5 lines
number-by: chapter      # Cuadro 3.1; con document, Cuadro 1
two-sided: false        # con true, márgenes espejados y capítulos en página impar
# font: times           # o arial
# logo: escudo.png
