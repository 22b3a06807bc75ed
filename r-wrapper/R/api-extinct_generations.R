# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate the completeness of recorded deaths by synthetic extinct generations
#'
#' The deaths above an age, raised by each group's growth between two censuses, estimate the people
#' who reach that age. Their ratio to the people counted is the completeness, if that is the same
#' at all adult ages. The method is sensitive to a change in census coverage, which
#' `adjust_coverage` or `coverage_ratio` allows for.
#'
#' @param data A data frame or a path, with `population_1`, `population_2`, `deaths` and optionally
#'   `net_migrants` (arrivals less departures) for each five-year `age` group up to an open one,
#'   such as 85+. Deaths and migrants are totals between the censuses.
#' @param years The years between the censuses: a number or the name of a column. By default a
#'   column `years`.
#' @param fit_ages The lower bound of every group whose ratio is used: three or more, below the
#'   open group. By default 15, 20, ..., 60. The choice matters, so make it from the plot. Or name
#'   the rule "rmse", which takes the run of 8 or more groups from 15 to 75 whose ratios vary
#'   least.
#' @param sex "female" or "male", to read `open_expectancy` from Bennett and Horiuchi's table. By
#'   default a column `sex`.
#' @param open_expectancy Life expectancy at the open age, instead of the table's: a number or the
#'   name of a column. By default a column `open_expectancy`, if there is one.
#' @param open_age Pool the groups from this age on, as when the oldest ages are exaggerated or
#'   empty.
#' @param compare Compare the person-years in five-year "groups", or the "birthdays" at exact ages.
#' @param summary The "mean" of the ratios, or their "quartiles" weighted 1/4, 1/2, 1/4.
#' @param adjust_coverage Add the intercept of the generalized growth balance to every growth rate.
#' @param coverage_ages The `fit_ages` of that growth balance. By default the same as here. Its
#'   rules are "rmse" and "r2".
#' @param coverage_ratio Instead, the first census's coverage over the second's: a number, the name
#'   of a column or a result of [generalized_growth_balance()]. By default a column
#'   `coverage_ratio`, or 1.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param reference_census Whose coverage completeness is relative to: the "first" census, the
#'   "second", or their geometric "mean". With `adjust_coverage`, "second" is the hybrid method of
#'   Hill, You and Choi.
#' @param yearly_deaths Whether `deaths` are those of one average year, and not the total between
#'   the censuses.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has `completeness` relative to `reference_census`,
#'   the `factor` that corrects death rates, the corrected `q15_60`, `recorded_q15_60`,
#'   `coverage_ratio`, `open_expectancy` (with `death_ratio` if from the table), and the ratios'
#'   `drift` for each year of age with `drift_se`. `table` has `age`, the counts, `growth_rate`,
#'   `reaching_age`, `estimated`, `counted`, their `ratio`, `fitted`, `point` ("fitted" or "left
#'   out"), each group's `death_rate` and `adjusted_rate`, and `flag`. The `_se`, `_lower` and
#'   `_upper` of `ratio`, `completeness` and `q15_60` are Poisson error in the deaths. After a
#'   rule, `completeness_min` and `completeness_max` span all the candidate ages, which `details`
#'   lists as `candidates`.
#' @references Bennett and Horiuchi (1981, 1984); Hill, You and Choi (2009); Moultrie and others
#'   (2013), Tools for Demographic Estimation.
#' @seealso Recorded deaths: [generalized_growth_balance()], [growth_balance()], [preston_coale()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Recorded deaths
#' @examplesIf indirecta_available()
#' censuses <- load_example("south_africa_2007")
#' plot(extinct_generations(censuses, years = 5.35, sex = "male", fit_ages = seq(25, 60, 5)))
#'
#' # Allow for unequal coverage of the two counts
#' extinct_generations(
#'   censuses,
#'   years = 5.35, sex = "male", fit_ages = seq(25, 60, 5),
#'   adjust_coverage = TRUE, coverage_ages = seq(5, 80, 5)
#' )
#' @export
extinct_generations <- function(data,
                                years = NULL,
                                fit_ages = NULL,
                                sex = NULL,
                                open_expectancy = NULL,
                                open_age = NULL,
                                compare = "groups",
                                summary = "mean",
                                adjust_coverage = FALSE,
                                coverage_ages = NULL,
                                coverage_ratio = NULL,
                                by = NULL,
                                columns = NULL,
                                confidence = 0.95,
                                design_effect = 1,
                                extrapolate = FALSE,
                                errors = "raise",
                                reference_census = "mean",
                                yearly_deaths = FALSE,
                                omit_ages = NULL) {
  forward("extinct_generations", match.call(), tables = "data")
}
