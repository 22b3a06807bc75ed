# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Correct for childless women who were recorded as "parity not stated"
#'
#' The share not stated is regressed on the share childless. The intercept is the true
#' non-response, and the rest of those not stated are counted as childless. If it is negative, or
#' above a fitted group's share not stated, all are counted as childless, with a warning.
#'
#' @param data A data frame or a path, with one row for each `age` group: all `women`, the
#'   `childless`, and those whose parity is `not_stated`. Or women by number of children, across or
#'   down.
#' @param fit_ages The lower bounds of the groups to fit, at least three. By default all from 15 to
#'   45.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param worksheet Give the fit as a result to read and plot, in place of the corrected data.
#' @returns A data frame. The data, ready for the estimators. `women` is less the true
#'   non-response, `childless` is corrected, and `not_stated` is gone; `sample_size` and replicate
#'   columns follow suit. Added are `all_women`, the points `share_childless` and
#'   `share_not_stated`, the line's `intercept`, `slope`, `intercept_se`, `slope_se` and
#'   `r_squared`, the share `non_response` that was applied, and `flag`. With `worksheet`, a result
#'   has those points and counts in `table`, and the line in `parameters`.
#' @references El-Badry (1961); Moultrie and others (2013), Tools for Demographic Estimation.
#' @seealso Fertility: [completed_fertility()], [parity_progression()], [pf_ratio()],
#'   [relational_gompertz()], [reverse_survival()], [reverse_survival_fertility()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' corrected <- el_badry(load_example("kenya_1989"))
#' corrected[c("age", "women", "childless", "non_response")]
#'
#' # The line that the correction rests on
#' plot(share_not_stated ~ share_childless, corrected)
#' abline(corrected$intercept[1], corrected$slope[1])
#' @export
el_badry <- function(data,
                     fit_ages = NULL,
                     by = NULL,
                     columns = NULL,
                     errors = "raise",
                     omit_ages = NULL,
                     worksheet = FALSE) {
  forward("el_badry", match.call(), tables = "data")
}
