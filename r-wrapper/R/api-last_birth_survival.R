# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate infant mortality from the survival of last year's births
#'
#' The share of those children who are still alive estimates the years lived in infancy, L0, and
#' not l(1). Mothers often leave out a child who has died, so the estimate tends to be too low:
#' compare it with [child_mortality()].
#'
#' @param data A data frame or a path, with one row for each `age` group of mothers, or one row for
#'   all: of the children born in the last twelve months, `alive` with `dead`, or either with
#'   `births`; and `not_stated`, those whose survival is not stated.
#' @param separation The part of the first year lived by the infants who die in it: a number or the
#'   name of a column. The default is Hill's for Honduras; it is nearer 0.1 where mortality is low.
#' @param not_stated "exclude" the children whose survival is not stated, or count them as "dead".
#'   They include any `births` that are neither `alive` nor `dead`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `parameters` has, for mothers of all ages, the `births` counted,
#'   `proportion_alive`, infant mortality `q0_1`, the survivors `l1`, and `flag`. `table` has the
#'   same for each `age` group. Each estimate X comes with `X_se`, `X_lower` and `X_upper`.
#' @references Hill (1976), section II.3 and Tabla 5.4.
#' @seealso Child mortality: [child_mortality()], [feeney_trend()]. [indirecta-package] lists all
#'   the methods by subject.
#' @concept Child mortality
#' @examplesIf indirecta_available()
#' last_birth_survival(load_example("honduras_1972_last_birth"))
#' @export
last_birth_survival <- function(data,
                                separation = 0.34,
                                not_stated = "exclude",
                                by = NULL,
                                columns = NULL,
                                confidence = 0.95,
                                design_effect = 1,
                                errors = "raise",
                                omit_ages = NULL) {
  forward("last_birth_survival", match.call(), tables = "data")
}
