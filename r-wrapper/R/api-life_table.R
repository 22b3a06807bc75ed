# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Make a life table from deaths, rates, survivors or individual lives
#'
#' The table starts at the data's first age, with a radix of 1. Tables by age spread deaths evenly
#' over each group, except in early childhood and where the rate is very high. Individual lives
#' give the product-limit estimate, which allows for late entry and for censoring.
#'
#' @param data A data frame or a path. Either one row for each `age`, with `deaths` and
#'   `population` (person-years), the death rate `mx` (or `rate`), the survivors `lx` (or
#'   `survivors`) or `qx`, preferred in that order; the last age is an open group unless its label
#'   closes it. Or one row for each person, with `age_at_death`, or `exit_age` and `died` (1 or 0),
#'   and optionally `entry_age` and a sampling `weight`. Standard errors need deaths or persons.
#' @param sex "female", "male" or "both". By default a column `sex`, and otherwise both. It sets
#'   the years lived by children who die.
#' @param ages The lower bounds of the groups in which to count deaths or persons; the last is
#'   open. By default the data's own groups, or 0, 1, 5, 10 and so on for persons.
#' @param open_expectancy Life expectancy at the start of the open group. By default see `closure`.
#'   Survivors that do not reach 0 need it for `Tx` and `ex`.
#' @param a0 Years lived by those who die before age 1. By default, the Coale-Demeny West rule.
#' @param a1 Years lived after age 1 by those who die at 1-4. By default, the same rule.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param closure How deaths or rates give the open group's life expectancy: by Gompertz's "law",
#'   or as 1 over its "rate", which holds only where the old do not grow in number, as in a life
#'   table. By default the law for an open group that starts at 50 to 80, or to 75 from bare rates.
#' @returns An [indirecta_result]. `table` has `age`, `width` (blank for the open group), `lx`,
#'   `qx`, `mx`, `Lx`, `Tx`, `ex` and `flag`, and any `deaths` with their `population` or
#'   `exposure`. `parameters` has those of `e0`, `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60` and
#'   `q30_60` that the ages allow. From deaths or persons, each estimate X comes with `X_se`,
#'   `X_lower` and `X_upper`.
#' @references Nault, Boleda and Legare (1984), Cuadro 1; Kaplan and Meier (1958).
#' @seealso Life tables and stable populations: [fit_life_table()], [logit_life_table()],
#'   [model_life_table()], [stable_population()]. [indirecta-package] lists all the methods by
#'   subject.
#' @concept Life tables and stable populations
#' @examplesIf indirecta_available()
#' life_table(load_example("canada_survivors"), by = "parent")
#'
#' # Deaths and person-years give standard errors
#' plot(life_table(load_example("honduras_1972_deaths"), by = "sex"))
#'
#' # Individual lives, with late entry and one person last seen alive
#' lives <- data.frame(entry_age = c(20, 22, 25), exit_age = c(48.5, 61.2, 73.9), died = c(1, 0, 1))
#' life_table(lives)$parameters
#' @export
life_table <- function(data,
                       sex = NULL,
                       ages = NULL,
                       open_expectancy = NULL,
                       a0 = NULL,
                       a1 = NULL,
                       by = NULL,
                       columns = NULL,
                       confidence = 0.95,
                       design_effect = 1,
                       errors = "raise",
                       closure = NULL) {
  forward("life_table", match.call(), tables = "data")
}
