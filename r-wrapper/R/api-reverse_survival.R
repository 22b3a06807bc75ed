# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate births and the crude birth rate by surviving children back to their birth
#'
#' The children aged under 1, 0-4 and 5-9, divided by the life table's person-years at those ages,
#' give the births in an average year. The method assumes that children are counted as fully as
#' everyone else, at their true ages, and that there is no migration.
#'
#' @param data The whole population: a data frame or a path with `sex`, `age` and `population`,
#'   ending in an open group. Everyone over 10 may be one group, "10+".
#' @param female The female life table from birth: a result, or a table with `age`, `lx` and `Lx`,
#'   or anything that [life_table()] takes. It is matched on the `by` columns that it has, and if
#'   it has a column `sex` only the female rows are used.
#' @param male The male life table, likewise.
#' @param growth_rate The population's yearly growth rate, such as 0.03: a number, the name of a
#'   column, or a result of [stable_population()] or [growth_balance()]. By default a column
#'   `growth_rate`.
#' @param declared_births The births of both sexes reported for the last year, to compare with.
#' @param sex_ratio Boys born for each girl.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages The groups of children to leave out: "0-4" or "5-9", or their lower bounds.
#'   They give no estimate, but still count in the whole population.
#' @returns An [indirecta_result]. `table` has a row for each `sex` and for both, and each group of
#'   children (`age`, `width`): `children`, `person_years`, `births` a year, `mean_population`, the
#'   crude birth rate `cbr` (per person; in one sex's row, the rate that its children alone imply),
#'   `years_before`, `date` and `flag`. With `declared_births` it has those births carried back to
#'   the same years, and the `proportion_omitted` from the count of children. `births` and `cbr`
#'   come with `X_se`, `X_lower` and `X_upper`.
#' @references Hill (1976), Cuadro 4.
#' @seealso Fertility: [completed_fertility()], [el_badry()], [parity_progression()], [pf_ratio()],
#'   [relational_gompertz()], [reverse_survival_fertility()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' people <- subset(load_example("honduras_1972_population"), residence == "total")
#' reverse_survival(
#'   people,
#'   female = logit_life_table(-0.219, beta = 0.88),
#'   male = logit_life_table(-0.153, beta = 0.87, sex = "male"),
#'   growth_rate = 0.033,
#'   declared_births = 1460
#' )
#' @export
reverse_survival <- function(data,
                             female,
                             male,
                             growth_rate = NULL,
                             declared_births = NULL,
                             sex_ratio = 1.05,
                             date = NULL,
                             by = NULL,
                             columns = NULL,
                             confidence = 0.95,
                             design_effect = 1,
                             errors = "raise",
                             omit_ages = NULL) {
  forward("reverse_survival", match.call(), tables = c("data", "female", "male"))
}
