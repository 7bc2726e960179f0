library(data.table)
setDTthreads(0)
# The life expectancy at birth alone, with deaths at the middle of each group.
expectancy <- function(age, rate) {
  width <- diff(age)
  closed <- head(rate, -1)
  alive <- cumprod(c(1, (2 - width * closed) / (2 + width * closed)))
  sum(-diff(alive) / closed) + tail(alive, 1) / tail(rate, 1)
}
groups <- fread("data.csv")
tables <- groups[, .(e0 = expectancy(edad, defunciones / poblacion)), by = c("municipio", "sexo")]
cat(format(sum(tables$e0), digits = 12))
