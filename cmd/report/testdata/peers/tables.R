library(data.table)
setDTthreads(0)
# The life expectancy at birth alone, with deaths at the middle of each group.
# Indexing is much faster in R than head, tail and diff.
expectancy <- function(age, rate) {
  last <- length(age)
  width <- age[-1] - age[-last]
  closed <- rate[-last]
  alive <- cumprod(c(1, (2 - width * closed) / (2 + width * closed)))
  sum((alive[-last] - alive[-1]) / closed) + alive[last] / rate[last]
}
groups <- fread("data.csv")
tables <- groups[, .(e0 = expectancy(edad, defunciones / poblacion)), by = c("municipio", "sexo")]
cat(format(sum(tables$e0), digits = 12))
