# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate total fertility from the parities of women aged 20 to 34
#'
#' With P2, P3 and P4 the parities at 20-24, 25-29 and 30-34, Coale and Demeny's formula is P3
#' squared over P2, and Brass's is P2 times the fourth power of P4/P3. Both assume constant
#' fertility with little birth control, and serve as rough checks.
#'
#' @param data A data frame or a path, with one row for each `age` group: `women` (less
#'   `not_stated`) and `children_born`; or `parity`. Standard errors need `women`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They are treated as missing, so a formula that needs one gives no estimate.
#' @returns An [indirecta_result]. `table` has a row for each `method`, "coale_demeny" and "brass":
#'   the `age` by which childbearing ends (50), `tfr` and `flag`, and from counts `tfr_se`,
#'   `tfr_lower` and `tfr_upper`. `parameters` has the parities `p2`, `p3` and `p4`, and `p7`
#'   (45-49) to compare.
#' @references Hill (1976), section II.2.
#' @seealso Fertility: [el_badry()], [parity_progression()], [pf_ratio()], [relational_gompertz()],
#'   [reverse_survival()], [reverse_survival_fertility()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' completed_fertility(load_example("honduras_1972_fertility"), by = "residence")
#' @export
completed_fertility <- function(data,
                                by = NULL,
                                columns = NULL,
                                confidence = 0.95,
                                design_effect = 1,
                                errors = "raise",
                                omit_ages = NULL) {
  forward("completed_fertility", match.call(), tables = "data")
}
