# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Make a Brass logit life table
#'
#' The logit of l(x), half of ln((1 - l) / l), is alpha + beta times the standard's logit.
#'
#' @param alpha The level: higher means heavier mortality. Give this or `l2`.
#' @param beta The slope: above 1, adult mortality is heavy for the level of child mortality.
#' @param l2 The proportion surviving to age 2, from which alpha is found.
#' @param standard "general" (Brass), "general_abridged", "general_brass_hill" (as used by Brass
#'   and Hill in 1973 and 1976), a model family such as "west" or "un_general" (both sexes, life
#'   expectancy 60), or your own life table with `age` and `lx`.
#' @param sex "female", "male" or "both". It only sets the default `a0` and `a1`.
#' @param a0 Years lived by those who die before age 1. By default, the Coale-Demeny West rule.
#' @param a1 Years lived after age 1 by those who die at 1-4. By default, the same rule.
#' @returns An [indirecta_result]. `table` has `age`, `width` (blank for the open group), `lx`
#'   (radix 1), `qx`, `mx`, `Lx`, `Tx` and `ex`. `parameters` has `alpha`, `beta`, `l2`, `e0`,
#'   `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60` and `q30_60`.
#' @references Brass (1971); Hill (1976), Cuadro 11.
#' @seealso Life tables and stable populations: [fit_life_table()], [life_table()],
#'   [model_life_table()], [stable_population()]. [indirecta-package] lists all the methods by
#'   subject.
#' @concept Life tables and stable populations
#' @examplesIf indirecta_available()
#' logit_life_table(alpha = -0.219, beta = 0.88)
#' @export
logit_life_table <- function(alpha = NULL,
                             beta = 1,
                             l2 = NULL,
                             standard = "general",
                             sex = "female",
                             a0 = NULL,
                             a1 = NULL) {
  forward("logit_life_table", match.call(), tables = "standard")
}
