# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the growth rate and age structure that fertility and mortality lead to
#'
#' Lotka's equation gives the intrinsic growth rate r. An observed age distribution close to the
#' stable one suggests that the estimates agree, and that the rates have long been steady.
#'
#' @param data Fertility on true age groups: a result of [pf_ratio()] or [relational_gompertz()],
#'   which brings its `by`, or a data frame or a path with `age` and `adjusted_rate` or `rate`, in
#'   births per woman a year. Ages 15 to 49 are needed; 10-14 and 50-54 count if given.
#' @param female The female life table from birth: a result, or a table with `age`, `lx` and `Lx`,
#'   or anything that [life_table()] takes. It is matched on the `by` columns that it has, and if
#'   it has a column `sex` only the female rows are used.
#' @param male The male life table, likewise. Without it the results are for females alone.
#' @param population The observed population, with `sex`, `age` and `population`, matched in the
#'   same way. It gives the observed age distribution and the crude rates.
#' @param sex_ratio Boys born for each girl.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the columns of `data` and `population`: ours first, as in `c(rate
#'   = "tasa")`.
#' @param confidence The coverage of the intervals.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `parameters` has `r`, the net and gross reproduction rates `nrr`
#'   and `grr`, `tfr`, the `generation` length, `intrinsic_birth_rate` and `intrinsic_death_rate`;
#'   with `male`, these two also end in `_female` and `_male`. With `population` it has the crude
#'   rates `cbr`, `cdr`, `cdr_female` and `cdr_male`, and the `dissimilarity` of the two age
#'   distributions. All rates are per person. `table` has `age`, `width`, `stable_share` (of which
#'   `stable_female` and `stable_male`), `observed_share` (likewise), their `ratio`, each share per
#'   year of age (`stable_density`, `observed_density`) and `flag`. If the inputs are results with
#'   sampling errors, the main estimates X come with `X_se`, `X_lower` and `X_upper`.
#' @references Hill (1976), Cuadro 14.
#' @seealso Life tables and stable populations: [fit_life_table()], [life_table()],
#'   [logit_life_table()], [model_life_table()]. Related: [preston_coale()]. [indirecta-package]
#'   lists all the methods by subject.
#' @concept Life tables and stable populations
#' @examplesIf indirecta_available()
#' fertility <- pf_ratio(load_example("honduras_1972_fertility"), by = "residence")
#' result <- stable_population(
#'   fertility,
#'   female = logit_life_table(-0.219, beta = 0.88),
#'   male = logit_life_table(-0.153, beta = 0.87, sex = "male"),
#'   population = load_example("honduras_1972_population")
#' )
#' result$parameters[c("residence", "r", "nrr", "cdr")]
#' plot(result)
#' @export
stable_population <- function(data,
                              female,
                              male = NULL,
                              population = NULL,
                              sex_ratio = 1.05,
                              by = NULL,
                              columns = NULL,
                              confidence = 0.95,
                              errors = "raise") {
  forward("stable_population", match.call(), tables = c("data", "female", "male", "population"))
}
