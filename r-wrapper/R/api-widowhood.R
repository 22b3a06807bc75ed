# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult mortality from the survival of first spouses
#'
#' Women's answers give men's mortality, and men's answers women's. The question is whether the
#' first spouse or partner is alive: present marital status is no substitute, because the widowed
#' remarry.
#'
#' @param data A data frame or a path, with one row for each `age` group of respondents who have
#'   ever been in a union: `alive` with `dead`, or with `respondents` (less `not_stated`); or
#'   `proportion_alive`. If a column `sex` gives the respondents' sex, the other sex is left out.
#'   Standard errors need counts.
#' @param method "hill" (weights) or "hill_trussell" (the regressions of Manual X).
#' @param spouse Whose survival is reported: "husband" or "wife".
#' @param smam The respondents' singulate mean age at marriage: a number, the name of a column or a
#'   result of [singulate_mean_age()]. By default a column `smam`.
#' @param spouse_mean_age For "hill", the mean age at first marriage of the spouses' sex, weighted
#'   by the population: a number, a column or a result of [mean_age_at_marriage()].
#' @param spouse_smam For "hill_trussell", the singulate mean age at marriage of the spouses' sex.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param timing How estimates are dated: "brass_bamgboye" (the default for "hill_trussell", as in
#'   Manual X) or "brass_1982" (the default for "hill"). Hill gives no dates, so those of his
#'   method are this package's own extension.
#' @param base_age Force one of Hill's equations: 22.5 or 27.5 for husbands, 17.5 or 22.5 for
#'   wives. By default the later one applies from a `smam` of 20 for women and 25 for men. Forcing
#'   the other extends its correction for `smam`, with a flag.
#' @param coefficients A table to use in place of the published one, as a data frame or a path:
#'   from [derive_coefficients()], or from [get_table()], edited or not. It must be for this method
#'   and spouse. The citation and notes say if it is not the published one.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param standard Find the common indices by a one-parameter logit on this standard instead of by
#'   level: "general" (Brass), a family such as "west" or "un_general", "aids", or your own life
#'   table with `age` and `lx`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `table` has `age` (the respondents' group), `n` (its upper
#'   bound), `proportion_alive`, Hill's `weight`, `survival` from `from_age` to `to_age`,
#'   `years_before`, `date`, the model `level`, `e25`, the probabilities of dying `q15_50`,
#'   `q15_60` and `q30_60`, and `flag`. From counts, each estimate X comes with `X_se`, `X_lower`
#'   and `X_upper`.
#' @references Hill (1976), Annex 4; Hill and Trussell (1977); United Nations (1983), Manual X.
#' @seealso Adult mortality from the survival of kin: [backdate()], [orphanhood()],
#'   [pregnancy_related_mortality()], [sibling_survival()], [sisterhood()],
#'   [two_survey_orphanhood()]. Related: [derive_coefficients()], [get_table()],
#'   [mean_age_at_marriage()], [simulate_survey()], [singulate_mean_age()]. [indirecta-package]
#'   lists all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' widowhood(load_example("bolivia_1975"), method = "hill_trussell")
#'
#' # Hill's weights, with both mean ages from a table of marital status
#' status <- load_example("honduras_1972_marital_status")
#' result <- widowhood(
#'   load_example("honduras_1972_widowhood"),
#'   by = "residence",
#'   smam = singulate_mean_age(status, by = "residence"),
#'   spouse_mean_age = mean_age_at_marriage(status, by = "residence")
#' )
#' plot(result)
#' @export
widowhood <- function(data,
                      method = "hill",
                      spouse = "husband",
                      smam = NULL,
                      spouse_mean_age = NULL,
                      spouse_smam = NULL,
                      date = NULL,
                      timing = NULL,
                      base_age = NULL,
                      coefficients = NULL,
                      family = "west",
                      edition = 1966,
                      standard = NULL,
                      by = NULL,
                      columns = NULL,
                      confidence = 0.95,
                      design_effect = 1,
                      extrapolate = FALSE,
                      errors = "raise",
                      omit_ages = NULL) {
  forward("widowhood", match.call(), tables = c("data", "coefficients", "standard"))
}
