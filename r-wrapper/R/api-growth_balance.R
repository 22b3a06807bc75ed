# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate the completeness of recorded deaths by Brass's growth balance
#'
#' In a stable, closed population, the rate of entry into ages x and over is the growth rate plus
#' the death rate at those ages. Against the recorded death rate it lies on a line, whose slope is
#' 1 / completeness if the same share of deaths is recorded at all adult ages.
#'
#' @param data A data frame or a path, with `population` and `deaths` for each five-year `age`
#'   group up to an open one, such as 75+. The deaths are those of one year, unless `years` says
#'   otherwise.
#' @param fit_ages Every age x whose point is fitted: three or more, below the open group. By
#'   default 15, 20, ..., 60. The choice matters, so make it from the plot. Or name a rule, which
#'   takes the run of 8 or more groups from 15 to 75 with the least "rmse" or the highest "r2".
#' @param line "least_squares", "group_means", "orthogonal" or "reduced_major_axis".
#' @param years The years over which `deaths` are totalled: a number or the name of a column. By
#'   default a column `years`, or else 1. Leave it at 1 if `population` holds person-years.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has `slope`, `intercept` (also as `growth_rate`),
#'   `completeness`, the `factor` that corrects death rates, the corrected `q15_60` and
#'   `recorded_q15_60`. `slope_se`, `intercept_se` and `completeness_scatter_se` measure scatter
#'   about the line; the `_se`, `_lower` and `_upper` of `completeness` and `q15_60` are Poisson
#'   error in the deaths. `table` has `age`, the counts, `population_above`, `deaths_above`,
#'   `entries` (a year), the point `death_rate_above` and `entry_rate`, the line's height `fitted`,
#'   `point` ("fitted" or "left out"), each group's `death_rate` and `adjusted_rate`, and `flag`.
#'   After a rule, `completeness_min` and `completeness_max` span all the candidate ages, which
#'   `details` lists as `candidates`.
#' @references Brass's method, as applied in Hill (1976), Cuadros 18 and 19.
#' @seealso Recorded deaths: [extinct_generations()], [generalized_growth_balance()],
#'   [preston_coale()]. [indirecta-package] lists all the methods by subject.
#' @concept Recorded deaths
#' @examplesIf indirecta_available()
#' deaths <- load_example("honduras_1972_deaths")
#' result <- growth_balance(deaths, by = "sex", fit_ages = seq(35, 70, 5))
#' result$parameters
#' plot(result)
#' @export
growth_balance <- function(data,
                           fit_ages = NULL,
                           line = "least_squares",
                           years = NULL,
                           by = NULL,
                           columns = NULL,
                           confidence = 0.95,
                           design_effect = 1,
                           errors = "raise",
                           omit_ages = NULL) {
  forward("growth_balance", match.call(), tables = "data")
}
