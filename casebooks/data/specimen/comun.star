def por_mil(x):
    return num(1000 * x, 1) + " ‰"
