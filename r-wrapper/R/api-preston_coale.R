# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate the completeness of recorded deaths by the Preston-Coale method
#'
#' In a stable, closed population, the deaths above an age and the growth rate estimate the people
#' in each age group. Their ratio to the people counted is the completeness, if that is the same at
#' all adult ages. Ratios that drift with age point to a wrong growth rate.
#'
#' @param data A data frame or a path, with `population` and `deaths` for each five-year `age`
#'   group up to an open one, such as 75+. The deaths are those of one year, unless `years` says
#'   otherwise.
#' @param growth_rate The annual growth rate, such as 0.03: a number, the name of a column or a
#'   result of [growth_balance()] or [stable_population()]. By default a column `growth_rate`.
#' @param fit_ages The lower bound of every group whose ratio is used: three or more, below the
#'   open group. By default 15, 20, ..., 60. The choice matters, so make it from the plot. Or name
#'   the rule "rmse", which takes the run of 8 or more groups from 15 to 75 whose ratios vary
#'   least.
#' @param sex "female" or "male", to read `open_expectancy` from Bennett and Horiuchi's table. By
#'   default a column `sex`.
#' @param open_expectancy Life expectancy at the open age, instead of the table's: a number or the
#'   name of a column. By default a column `open_expectancy`, if there is one.
#' @param open_age Pool the groups from this age on, as when the oldest ages are exaggerated.
#' @param summary The "mean" of the ratios, or their "quartiles" weighted 1/4, 1/2, 1/4.
#' @param years The years over which `deaths` are totalled: a number or the name of a column. By
#'   default a column `years`, or else 1. Leave it at 1 if `population` holds person-years.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has `completeness`, the `factor` that corrects
#'   death rates, the corrected `q15_60`, `recorded_q15_60`, `growth_rate`, `open_expectancy` (with
#'   `death_ratio` if from the table), and the ratios' `drift` for each year of age with
#'   `drift_se`. `table` has `age`, the counts, `growth_rate`, `reaching_age`, the person-years
#'   `estimated` and `counted`, their `ratio`, `fitted`, `point` ("fitted" or "left out"), each
#'   group's `death_rate` and `adjusted_rate`, and `flag`. The `_se`, `_lower` and `_upper` of
#'   `ratio`, `completeness` and `q15_60` are Poisson error in the deaths, with the growth rate
#'   fixed. After a rule, `completeness_min` and `completeness_max` span all the candidate ages,
#'   which `details` lists as `candidates`.
#' @references Preston, Coale, Trussell and Weinstein (1980); Bennett and Horiuchi (1984).
#' @seealso Recorded deaths: [extinct_generations()], [generalized_growth_balance()],
#'   [growth_balance()]. Related: [stable_population()]. [indirecta-package] lists all the methods
#'   by subject.
#' @concept Recorded deaths
#' @examplesIf indirecta_available()
#' deaths <- load_example("el_salvador_1961")
#' result <- preston_coale(deaths, growth_rate = 0.03, sex = "female", fit_ages = seq(15, 60, 5))
#' result$parameters
#' plot(result)
#' @export
preston_coale <- function(data,
                          growth_rate = NULL,
                          fit_ages = NULL,
                          sex = NULL,
                          open_expectancy = NULL,
                          open_age = NULL,
                          summary = "mean",
                          years = NULL,
                          by = NULL,
                          columns = NULL,
                          confidence = 0.95,
                          design_effect = 1,
                          extrapolate = FALSE,
                          errors = "raise",
                          omit_ages = NULL) {
  forward("preston_coale", match.call(), tables = "data")
}
