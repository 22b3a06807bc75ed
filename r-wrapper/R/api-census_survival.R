# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult life expectancy from the age distributions of two censuses
#'
#' Those who are missing from a cohort at the second census are taken to have died. So the method
#' assumes no migration, true ages, and censuses that are equally complete.
#'
#' @param data A data frame or a path, with `population_1` and `population_2` for each five-year
#'   `age` group from 0-4 up to an open one. With `second`, the `population` of the first census.
#' @param second The `population` of the second census by `age`, if it is in a table of its own.
#' @param method "feeney", which leaves out the open group, or "preston_bennett", which uses it.
#' @param years The years between the censuses: a number or the name of a column. By default a
#'   column `years`, or else the time between the dates of two tables.
#' @param form For "feeney": follow "cohorts", which needs about 5 or 10 years, or use each group's
#'   "growth". By default cohorts when `years` is within 0.01 of 5 or 10.
#' @param open_age The age at which the life table closes, from 45. By default the start of the
#'   last closed group for "feeney", and that of the open group, up to 85, for "preston_bennett".
#' @param open_expectancy For "feeney": life expectancy at `open_age`, as a number or the name of a
#'   column. By default a column `open_expectancy`, or else that of the matching model life table.
#' @param coverage_ratio The first census's coverage over the second's: a number, the name of a
#'   column or a result of [generalized_growth_balance()]. By default a column `coverage_ratio`, or
#'   1.
#' @param sex "female", "male" or "both", for the model life tables. By default a column `sex`,
#'   whose rows are added together unless `by` names it.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param date The second census's date, as a decimal year, a date, an ISO string or the name of a
#'   column. By default a column `date`, if there is one. With `second`, each table's column `date`
#'   is that of its own census.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   The levels at their first ages do not count towards `mean_level`. Their counts stay in the
#'   life table, which needs every group.
#' @returns An [indirecta_result]. `table` has `age`, the two counts, `survival` (the group's
#'   ratio, over 10 years for cohorts ten years apart and otherwise 5), `lx` (1 at age 10), life
#'   expectancy `ex`, its model `level` and `flag`. `parameters` has the `mean_level` at ages 10 to
#'   30, with its `e0` and `q15_60`; `open_age`; `form` and `open_expectancy`, or `rho`; and the
#'   middle of the interval as `years_before` and `date`. `ex`, `mean_level`, `e0` and `q15_60`
#'   come with `X_se`, `X_lower` and `X_upper`.
#' @references Feeney's method, in United Nations (2002); Preston and Bennett (1983); United
#'   Nations (1983), Manual X, chapter IX.
#' @seealso Censuses: [age_heaping()], [age_sex_accuracy()]. Related:
#'   [generalized_growth_balance()]. [indirecta-package] lists all the methods by subject.
#' @concept Censuses
#' @examplesIf indirecta_available()
#' census_survival(load_example("panama_1960_1970"), method = "preston_bennett")
#' @export
census_survival <- function(data,
                            second = NULL,
                            method = "feeney",
                            years = NULL,
                            form = NULL,
                            open_age = NULL,
                            open_expectancy = NULL,
                            coverage_ratio = NULL,
                            sex = NULL,
                            family = "west",
                            edition = 1966,
                            date = NULL,
                            by = NULL,
                            columns = NULL,
                            confidence = 0.95,
                            design_effect = 1,
                            errors = "raise",
                            omit_ages = NULL) {
  forward("census_survival", match.call(), tables = c("data", "second"))
}
