# Writes the files of this folder, whose figures are all made up. It needs data.table and haven: Rscript make.R
personas <- data.frame(
  sexo = factor(c("Mujer", "Hombre", NA), levels = c("Mujer", "Hombre")),
  edad = c(30L, NA, 5L),
  peso = c(1.5, NaN, -2),
  vive = c(TRUE, FALSE, NA),
  lugar = c("Peñalolén", iconv("Peñalolén", "UTF-8", "latin1"), NA),
  fecha = as.Date(c("2020-01-31", NA, "1969-12-31")),
  hora = as.POSIXct(c("2020-01-31 23:59:00", NA, NA), tz = "UTC"),
  hijos = factor(c(2, 0, 5)),
  causa = factor(c("X85", "I219", NA))
)
saveRDS(personas, "gzip.rds")
saveRDS(personas, "bzip2.rds", compress = "bzip2", version = 2)
saveRDS(personas, "xz.rds", compress = "xz")
writeBin(serialize(personas, NULL, xdr = FALSE), "native.rds")

etiquetas <- tibble::tibble(
  zona = haven::labelled(c(1, 2, haven::tagged_na("a")), c(Urbana = 1, Rural = 2), label = "Área"),
  hijos = haven::labelled_spss(c(3, 98, 77), na_values = 77, na_range = c(90, Inf)),
  letra = haven::labelled(c("a", "b", "a"), c(Alta = "a")),
  lista = list(1, 2, 3)
)
recetas <- list2DF(list(
  n = 99999:100001,
  texto = as.character(99999:100001),
  real = as.character(c(0.1 + 0.2, 100000, NA)),
  orden = sort(c(3, 1, 2)),
  clave = structure(c(5e-324, 0, 1), class = "integer64")
))
hogares <- data.table::data.table(hogar = c(1L, 2L), miembros = c(2, 1))
ola <- list(titulo = "x", regiones = data.frame(n = c(7, 8), row.names = c("Norte", "Sur")))
media <- compiler::cmpfun(function(x, ...) if (length(x) > 0) sum(x, ...) / length(x) else stats::median(x))
otros <- list(new.env(), y ~ x, sum, 1i, as.raw(1), asNamespace("stats"))
save(media, otros, hogares, etiquetas, recetas, ola, file = "varios.RData")

saveRDS(1:3, "vector.rds")
saveRDS(data.frame(a = rep(c(1, 2), 20000), b = rep(c("x", "yy"), 20000), c = rep(1:4, 10000)), "largo.rds", compress = "xz")
