table: Quadro
annex-table: Tabela
figure: Gráfico
equation: equação
chapter: capítulo
section: seção
appendix: Anexo
attachment: Anexo
continues: continua
concluded: conclusão
continued: continuação
source: Fonte
note: Nota
contents: Sumário
list-of-tables: Lista de {tables}
list-of-figures: Lista de {figures}
list-of-both: Lista de {tables} e {figures}
page: Página
abstract: Resumo
keywords: Palavras-chave
author: Autor
authors: Autores
advisor: Orientador
advisors: Orientadores
coadvisor: Coorientador
coadvisors: Coorientadores
jury: Banca examinadora
approval: Data de aprovação
acronyms: Lista de abreviaturas e siglas
tip: Dica
warning: Aviso
important: Importante
caution: Cuidado
bibliography: Referências
age: Idade
and-over: e mais
total: Total
men: Homens
women: Mulheres
and: e
in: em
no-date: s. d.
editors: org.
pages: p.
volume: v.
issue: n.
edition: ed.
doctoral-thesis: Tese de doutorado
masters-thesis: Dissertação de mestrado
quotes: "“{text}”"
inner-quotes: "‘{text}’"
months: janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
month-date: "{month} de {year}"
full-date: "{day} de {month} de {year}"
decimal-mark: ","
thousands-mark: "."
millions: mi
no-result: "Sem resultado: {reason}."
no-result-in-general: "Sem resultado: os dados não permitem calculá-lo."
not-used: "O método não usa: {inputs}."
varies: conforme o caso
no-data: Sem dados
right-axis: (eixo direito)
born: n. em {year}
per-year-of-age: por ano de idade
density: Densidade
median: Mediana
per-unit: por unidade
density-note: "As classes são desiguais: a altura de cada barra é o seu valor dividido pela sua amplitude."
open-class-note: A classe aberta ({class}) é desenhada de {first} a {last}.
open-group-note: O grupo aberto ({class}) não é desenhado.
boxes-note: As caixas mostram a mediana e os quartis, e as hastes chegam aos percentis {low} e {high}.
weighted-note: Os valores são ponderados.
few-rows-note: Os grupos com menos de {count} casos não são desenhados.
year: ano
no-whiskers-note: Os grupos com menos de {count} casos não têm hastes.
panel: Painel
series: Série
download: Baixar CSV
notes: Notas
back-to-text: Voltar ao texto
alt-graph: Gráfico
alt-axes: "Eixo horizontal: {x}; eixo vertical: {y}"
alt-layer: "{count} valores, de {first} a {last}; mínimo, {low}; máximo, {high}"
estimate: Valor
lower-limit: Limite inferior
upper-limit: Limite superior
check-title: Conferência com os valores impressos
check-intro: Aqui os valores calculados são conferidos com os impressos. Um valor é exato se ambos coincidem após o arredondamento; caso contrário, fica dentro da tolerância fixada para ele, é uma errata declarada ou é uma divergência.
check-origins: "Valores calculados só com os dados de entrada: {inputs}. Valores que dependem de algum número assinalado como tirado do impresso, e que por isso provam menos: {printed}."
check-where: Local
check-other: Outros valores
check-compared: Conferidos
check-exact: Exatos
check-within: Dentro da tolerância
check-errata: Erratas
check-failed: Divergências
check-figure: Valor
check-printed: Impresso
check-computed: Calculado
check-reason: Motivo
erratum-note: "Impresso: {printed}. {reason}"
errata-note: Difere do impresso. {reason}
failed-note: Não coincide com o impresso.
colophon: "Composto com Cuadros {version}. Impressão digital dos insumos: {fingerprint}. Este PDF traz anexos o seu texto e os seus dados; para recalculá-lo: report verify ARQUIVO.pdf"
colophon-brief: "Composto com Cuadros {version}. Impressão digital dos insumos: {fingerprint}."
colophon-private: "Composto com Cuadros {version}. Impressão digital dos insumos: {fingerprint}. Este PDF traz anexos o seu texto e os seus dados, salvo os sigilosos, dos quais guarda a impressão digital e as tabulações; para recalculá-lo: report verify ARQUIVO.pdf"
colophon-no-sources: "Composto com Cuadros {version}. Impressão digital dos insumos: {fingerprint}. Não estão anexos; quem os tiver pode recalculá-lo: report verify ARQUIVO.pdf --sources PASTA"
