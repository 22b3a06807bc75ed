# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate pregnancy-related mortality from the deaths reported in a census
#'
#' These are deaths in pregnancy, in childbirth or within six weeks after, of any cause. Deaths and
#' births are often misreported, so the results are given with and without a correction for each.
#' Omission is assumed not to depend on age or on pregnancy.
#'
#' @param data A data frame or a path, with one row for each `age` group from 15 to 49: `women`,
#'   their `pregnancy_deaths`, and their `births` in one year. It may also have `deaths` of all
#'   causes, and `not_stated`, those of them whose relation to a pregnancy is unknown.
#' @param death_factor What women's death rates must be multiplied by: a number, the name of a
#'   column, or a result of a method such as [generalized_growth_balance()]. By default a column
#'   `death_factor`, or else 1.
#' @param birth_factor What the births must be multiplied by: a number, the name of a column, or a
#'   result of [pf_ratio()] or [relational_gompertz()]. By default a column `birth_factor`, or else
#'   1.
#' @param years The years that the deaths cover, as a number or the name of a column. By default a
#'   column `years`, or else 1.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   Their women, deaths and births do not enter the totals.
#' @returns An [indirecta_result]. `parameters` has, for women aged 15-49, the `ratio` to 100,000
#'   births, the `rate` for each woman and year, the `lifetime_risk` and the `share_of_deaths`,
#'   with `X_se`, `X_lower` and `X_upper`; the uncorrected `reported_ratio` and `reported_rate`;
#'   and their `date`. `table` has the same, but for the lifetime risk, for each `age` group.
#' @references Hill and others (2009).
#' @seealso Adult mortality from the survival of kin: [backdate()], [orphanhood()],
#'   [sibling_survival()], [sisterhood()], [two_survey_orphanhood()], [widowhood()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' # Made-up counts
#' census <- data.frame(
#'   age = seq(15, 45, 5),
#'   women = c(100, 90, 80, 70, 60, 50, 40) * 1000,
#'   births = c(10, 20, 18, 13, 8, 3, 1) * 1000,
#'   deaths = c(240, 330, 350, 340, 330, 310, 300),
#'   pregnancy_deaths = c(42, 61, 58, 55, 44, 23, 9)
#' )
#' pregnancy_related_mortality(census, death_factor = 1.2, birth_factor = 1.1)$parameters
#' @export
pregnancy_related_mortality <- function(data,
                                        death_factor = NULL,
                                        birth_factor = NULL,
                                        years = NULL,
                                        date = NULL,
                                        by = NULL,
                                        columns = NULL,
                                        confidence = 0.95,
                                        design_effect = 1,
                                        errors = "raise",
                                        omit_ages = NULL) {
  forward("pregnancy_related_mortality", match.call(), tables = "data")
}
