# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate the completeness of recorded deaths by the generalized growth balance
#'
#' Two censuses give the death rate at ages x and over as entries plus migration less growth, with
#' no assumption of stability. Against the recorded death rate it lies on a line, whose slope
#' corrects the rates and whose intercept is the change in census coverage. Completeness and
#' coverage must each be the same at all adult ages.
#'
#' @param data A data frame or a path, with `population_1`, `population_2`, `deaths` and optionally
#'   `net_migrants` (arrivals less departures) for each five-year `age` group up to an open one,
#'   such as 85+. Deaths and migrants are totals between the censuses.
#' @param years The years between the censuses: a number or the name of a column. By default a
#'   column `years`.
#' @param fit_ages Every age x whose point is fitted: three or more, below the open group. By
#'   default 15, 20, ..., 60. The choice matters, so make it from the plot. Or name a rule, which
#'   takes the run of 8 or more groups from 15 to 75 with the least "rmse" or the highest "r2".
#' @param line "reduced_major_axis", "least_squares", "group_means" or "orthogonal".
#' @param growth The growth rate at ages x and over: the "difference" between the censuses over the
#'   person-years, or the "log" of their ratio over the years.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param yearly_deaths Whether `deaths` are those of one average year, and not the total between
#'   the censuses.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has `slope`, `intercept`, `coverage_ratio` (the
#'   first census's over the second's), `completeness` relative to the fuller census, the `factor`
#'   that corrects death rates, the corrected `q15_60` and `recorded_q15_60`. `slope_se`,
#'   `intercept_se` and `completeness_scatter_se` measure scatter about the line; the `_se`,
#'   `_lower` and `_upper` of `completeness` and `q15_60` are Poisson error in the deaths. `table`
#'   has `age`, the counts, `person_years_above`, `deaths_above`, `entries` (between the censuses),
#'   `entry_rate`, `migration_rate_above`, `growth_rate_above`, the point `death_rate_above` and
#'   `implied_death_rate`, the line's height `fitted`, `point` ("fitted" or "left out"), each
#'   group's `death_rate` and `adjusted_rate`, and `flag`. After a rule, `completeness_min` and
#'   `completeness_max` span all the candidate ages, which `details` lists as `candidates`.
#' @references Hill (1987); Hill, You and Choi (2009); Moultrie and others (2013), Tools for
#'   Demographic Estimation.
#' @seealso Recorded deaths: [extinct_generations()], [growth_balance()], [preston_coale()].
#'   Related: [census_survival()]. [indirecta-package] lists all the methods by subject.
#' @concept Recorded deaths
#' @examplesIf indirecta_available()
#' # The deaths are totals over the 5.35 years between the two counts
#' censuses <- load_example("south_africa_2007")
#' result <- generalized_growth_balance(censuses, years = 5.35, fit_ages = seq(5, 80, 5))
#' result$parameters
#' plot(result)
#' @export
generalized_growth_balance <- function(data,
                                       years = NULL,
                                       fit_ages = NULL,
                                       line = "reduced_major_axis",
                                       growth = "difference",
                                       by = NULL,
                                       columns = NULL,
                                       confidence = 0.95,
                                       design_effect = 1,
                                       errors = "raise",
                                       yearly_deaths = FALSE,
                                       omit_ages = NULL) {
  forward("generalized_growth_balance", match.call(), tables = "data")
}
