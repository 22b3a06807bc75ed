# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate maternal mortality by the indirect sisterhood method
#'
#' Adults say how many of their sisters reached age 15, or married, and how many of those died in
#' pregnancy, in childbirth or within six weeks after. The estimate describes 10 to 12 years before
#' the survey.
#'
#' @param data A data frame or a path, with one row for each `age` group of respondents from 15 to
#'   49: `sisters`, living or dead, and `maternal_deaths` among them. It may also have
#'   `respondents`, and `sisters_dead` of any cause.
#' @param tfr Total fertility about 11 years before the survey: a number, the name of a column, or
#'   a result that has `tfr`. By default a column `tfr` or `total_fertility`. Without it there is
#'   no `ratio`.
#' @param adjust_young Raise the sisters of respondents under 25, some of whom are still children,
#'   to the average that older respondents report. It needs `respondents`.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has the pooled `lifetime_risk` of such a death, the
#'   `rate` for each woman and year, and the `ratio` to 100,000 births, each with `X_se`, `X_lower`
#'   and `X_upper`, and their `date`. `table` has the same for each `age` group, with its `factor`
#'   and the sisters `exposed` to a whole lifetime's risk.
#' @references Graham, Brass and Snow (1989); Doctor, Findley and Afenyadu (2012).
#' @seealso Adult mortality from the survival of kin: [backdate()], [orphanhood()],
#'   [pregnancy_related_mortality()], [sibling_survival()], [two_survey_orphanhood()],
#'   [widowhood()]. [indirecta-package] lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' result <- sisterhood(load_example("nigeria_2011_sisters"), tfr = 7.3, date = 2011.5)
#' result$parameters
#' plot(result)
#' @export
sisterhood <- function(data,
                       tfr = NULL,
                       adjust_young = FALSE,
                       date = NULL,
                       by = NULL,
                       columns = NULL,
                       confidence = 0.95,
                       design_effect = 1,
                       errors = "raise",
                       omit_ages = NULL) {
  forward("sisterhood", match.call(), tables = "data")
}
