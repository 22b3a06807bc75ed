# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Fit one trend through dated estimates from several methods and surveys
#'
#' The trend is a weighted straight line in the log odds of dying. With two or more surveys, the
#' band allows for an error that all the estimates of a survey share. With one it cannot, and a
#' note says so. Results for different sexes get a trend each.
#'
#' Estimates that have total-error limits also give a wider band, which allows for their methods'
#' own errors and for misreporting. Judge a level or a change by that band.
#'
#' @param results A result with dates, or a list of them; names in the list label the sources. A
#'   data frame also serves, with `date`, the index and, if known, its `_se`, `source`, `survey`,
#'   `flag`.
#' @param index "q15_60" (the default for adults), "q15_50", "q30_60", "q0_5" (the default for
#'   children) or "q0_1".
#' @param date The date at which the level and decline are reported. By default the weighted mean
#'   date of the estimates, where the level is best known.
#' @param robust Give less weight to estimates that lie far from the line, by Huber's rule.
#' @param keep_flags Flagged estimates are left out, unless all their flags are listed here. "all"
#'   keeps every one. `light_mortality` excludes none, and flags the trend instead.
#' @param by The columns that need a trend each, such as an area. The results' other `by` columns,
#'   such as a survey, tell sources apart.
#' @param pool Allow one trend through several populations of the same survey, or through a frame
#'   that has a column of other labels, such as areas.
#' @param confidence The coverage of the intervals.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param measure Another name for `index`: the measure of mortality.
#' @returns An [indirecta_result]. `table` has each estimate with its `source`, the `fitted` value,
#'   its `weight`, and whether it was `used`. `parameters` has the index at `date`, its yearly
#'   `decline` (positive is a fall) and `decline_percent`, each with `_se`, `_lower` and `_upper`,
#'   and the `slope` in log odds. In `details`, `trend` has the line and its band, and `sources`
#'   says how far each source lies above the rest, as `offset` in log odds and as `percent`. The
#'   total-error band is `X_total_lower` to `X_total_upper` around `X_total`, for the index X in
#'   `parameters` and `trend`, and for `decline_percent`.
#' @seealso Trends, two surveys and small areas: [hypothetical_cohort()], [small_areas()]. Related:
#'   [feeney_trend()]. [indirecta-package] lists all the methods by subject.
#' @concept Trends two surveys and small areas
#' @examplesIf indirecta_available()
#' surveys <- orphanhood(load_example("honduras_three_surveys"), by = "survey")
#' trend <- fit_trend(surveys)
#' trend$parameters
#' plot(trend)
#' @export
fit_trend <- function(results,
                      index = NULL,
                      date = NULL,
                      robust = FALSE,
                      keep_flags = NULL,
                      by = NULL,
                      pool = FALSE,
                      confidence = 0.95,
                      errors = "raise",
                      omit_ages = NULL,
                      measure = NULL) {
  forward("fit_trend", match.call(), tables = "results")
}
