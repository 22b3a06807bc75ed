# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the level and decline of infant mortality from two censuses, as Feeney does
#'
#' The level is a plain mean of both censuses' estimates. The decline compares the same age groups
#' of mothers in the two, so that errors tied to the mother's age cancel. Together they give a
#' line, and from it the average for any period.
#'
#' @param data A dated result of [child_mortality()] by one of Feeney's methods that holds both
#'   censuses, or two such results. A table with `age`, `q` (a proportion) and `date` also serves,
#'   with `q_se` for standard errors.
#' @param census The column that tells the two censuses apart. Two results need none.
#' @param level_ages The lower bounds of the mothers' groups that give the level. By default 25,
#'   30, 35, 40.
#' @param decline_ages The groups that give the decline. By default all six, 20 to 45.
#' @param periods The bounds of successive periods to average over, as decimal years: 1965, 1970
#'   means the years 1965 to 1969. By default, unless `dates` are given, the five-year periods
#'   whose middle lies among the estimates.
#' @param dates Decimal years at which to read the line.
#' @param by The columns that tell populations apart. By default the result's own, less `census`.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param date Another name for `dates`: where the line is read, as in [fit_trend()].
#' @returns An [indirecta_result]. `parameters` has the level `mean_q` at `mean_date`, and the
#'   yearly `decline` (positive for a fall) from `q_1` at `date_1` to `q_2` at `date_2`. `table`
#'   has infant mortality `q` from `date_from` to `date_to`, with the middle `date` and `flag`. All
#'   are proportions, not rates per 1,000. From counts, each estimate X comes with `X_se`,
#'   `X_lower` and `X_upper`. `details` has the decline `by_age` of mother, and the `estimates`
#'   with the `trend`.
#' @references Feeney (1977), Cuadros 2 and 4 and the section on successive censuses.
#' @seealso Child mortality: [child_mortality()], [last_birth_survival()]. Related: [fit_trend()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Child mortality
#' @examplesIf indirecta_available()
#' estimates <- child_mortality(load_example("gilbert_ellice"), method = "feeney", by = "census")
#' trend <- feeney_trend(estimates, periods = c(1965, 1970))
#' trend
#' plot(trend)
#' @export
feeney_trend <- function(data,
                         census = "census",
                         level_ages = NULL,
                         decline_ages = NULL,
                         periods = NULL,
                         dates = NULL,
                         by = NULL,
                         columns = NULL,
                         confidence = 0.95,
                         errors = "raise",
                         omit_ages = NULL,
                         date = NULL) {
  forward("feeney_trend", match.call(), tables = "data")
}
