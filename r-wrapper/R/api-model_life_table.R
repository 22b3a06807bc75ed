# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Make a model life table
#'
#' Give one of `level`, `e0`, `q0_5` and `q15_60`. The log-quadratic model has a second dimension:
#' give it `q0_5` with `k`, or `q0_5` with `q15_60`.
#'
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param sex "female", "male" or "both" (105 male births to 100 female, at the same level).
#' @param level From 1 to 25, and not only whole. Level L has a life expectancy of 17.5 + 2.5 L:
#'   for females in the Coale-Demeny tables, and for the chosen sex in the others.
#' @param e0 Life expectancy at birth, for the chosen sex.
#' @param q0_5 The probability of dying before age 5.
#' @param q15_60 The probability of dying between ages 15 and 60.
#' @param k The log-quadratic model's excess of adult mortality; 0 is the average pattern.
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param extrapolate Allow United Nations tables with life expectancy from 20 to 80, beyond the
#'   published 35 to 75.
#' @returns An [indirecta_result]. `table` has `age`, `width` (blank for the open group), `lx`
#'   (radix 1), `qx`, `mx`, `Lx`, `Tx` and `ex`. `parameters` has `level`, `l2`, `l3`, `l4`, `e0`,
#'   `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60` and `q30_60`.
#' @references Coale and Demeny (1966, 1983); United Nations (1982); Wilmoth and others (2012).
#' @seealso Life tables and stable populations: [fit_life_table()], [life_table()],
#'   [logit_life_table()], [stable_population()]. Related: [derive_coefficients()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Life tables and stable populations
#' @examplesIf indirecta_available()
#' model_life_table("west", sex = "female", level = 13)
#' model_life_table("latin_american", sex = "male", e0 = 60)
#' @export
model_life_table <- function(family = "west",
                             sex = "female",
                             level = NULL,
                             e0 = NULL,
                             q0_5 = NULL,
                             q15_60 = NULL,
                             k = NULL,
                             edition = 1966,
                             extrapolate = FALSE) {
  forward("model_life_table", match.call())
}
