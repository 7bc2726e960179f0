library(data.table)
setDTthreads(0)
persons <- fread("data.csv", select = c("region", "sexo", "edad", "factor"))
counts <- persons[, .(weighted = sum(factor)), keyby = c("region", "sexo", "edad")]
cat(sum(counts[sexo == "M"]$weighted))
