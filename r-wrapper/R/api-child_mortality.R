# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate child mortality from children ever born and surviving
#'
#' Each age group of mothers gives the probability that a child dies before a certain age and,
#' except by Brass's and Sullivan's methods, the date at which that held. The methods assume that a
#' child's survival is unrelated to the mother's age and to her own survival.
#'
#' @param data A data frame or a path, with one row for each `age` group of women: `women` (less
#'   `not_stated`, those whose parity is not stated), `children_born`, and `children_surviving` or
#'   `children_dead`; or `parity` and `proportion_dead`. Standard errors need counts. For
#'   "first_birth" the groups are `years_since_first_birth`, and `women` counts only mothers. The
#'   frame of [hypothetical_cohort()] serves too, and is dated to the middle of its interval.
#' @param method "trussell", "brass", "sullivan", "palloni_heligman", "feeney" (his working
#'   formulas), "feeney_exact", "first_birth" (Hill and Figueroa's, by time since the first birth)
#'   or "cohort_derived" (Rajaratnam and others', which needs no model family).
#' @param sex The children's sex, which chooses the model life tables: "both", "female", "male", or
#'   the name of a column. By default a column `sex`, and otherwise "both".
#' @param mean_age The mean age of childbearing: a number, the name of a column, or a result of
#'   [pf_ratio()]. By default a column `mean_age`. "brass" needs it for mothers aged 35 and over,
#'   and Feeney's methods find it from the parities unless it is given; these take the mean age of
#'   the fertility rates, not of the births. "palloni_heligman" always needs it, and also takes a
#'   result of [mean_age_at_birth()]. The other methods do not use it.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param family The model life tables. "trussell" and "first_birth" take "west", "north", "east"
#'   or "south", and "sullivan" only "west". "palloni_heligman" needs one of "latin_american",
#'   "chilean", "south_asian", "far_eastern" and "general". The other methods take any of these, or
#'   "log_quadratic", and use it only for the common indices.
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param standard Find the common indices by a one-parameter logit on this standard instead of by
#'   level: "general" (Brass), a family such as "west" or "un_general" (its table for both sexes),
#'   or your own life table with `age` and `lx`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param extrapolate Extend published tables beyond their range, with a flag, instead of leaving
#'   the estimate blank.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param country For "cohort_derived": a three-letter ISO code such as "KHM", or the name of a
#'   column of them. By default a column `country`. Without one, no country effect is added.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @param mean_age_of_rates Another name for `mean_age`: the mean age of the fertility rates.
#' @returns An [indirecta_result]. `table` has `age` (the mothers' group), `parity`,
#'   `proportion_dead`, the multiplier `k`, the probability `q` of dying before `to_age`,
#'   `years_before`, `date`, the model `level`, the common indices `q0_1` and `q0_5`, and `flag`.
#'   Feeney's `q` is infant mortality, as a proportion; he has `mean_age_from_ratio` in place of
#'   `k`. "cohort_derived" has `country_effect` there, and "first_birth" has
#'   `years_since_first_birth` in place of `age`. `parameters` has the parity ratios and, where
#'   q(2), q(3) and q(5) are estimated, Brass's logit smoothing: `alpha`, `l2`, `l3` and `l5`. From
#'   counts, each estimate X comes with `X_se`, `X_lower` and `X_upper`. "trussell" adds
#'   `q0_5_total_lower` and `q0_5_total_upper`, which allow for its own error too.
#' @references Brass and others (1968); Sullivan (1972); Trussell (1975); Hill (1976); Feeney
#'   (1977); United Nations (1983), Manual X; Palloni and Heligman (1985); Hill and Figueroa
#'   (1999); Rajaratnam, Tran, Lopez and Murray (2010).
#' @seealso Child mortality: [feeney_trend()], [last_birth_survival()]. Related:
#'   [mean_age_at_birth()], [pf_ratio()], [small_areas()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Child mortality
#' @examplesIf indirecta_available()
#' # Trussell's regressions; each sex gets its own model life tables
#' result <- child_mortality(load_example("panama_1976"), by = "sex", date = 1976.7)
#' plot(result)
#'
#' # Brass's multipliers, and the smoothed l(2), l(3) and l(5)
#' honduras <- load_example("honduras_1972_children")
#' child_mortality(honduras, method = "brass", by = "residence")$parameters
#' @export
child_mortality <- function(data,
                            method = "trussell",
                            sex = NULL,
                            mean_age = NULL,
                            date = NULL,
                            family = "west",
                            edition = 1966,
                            standard = NULL,
                            by = NULL,
                            columns = NULL,
                            confidence = 0.95,
                            design_effect = 1,
                            extrapolate = FALSE,
                            errors = "raise",
                            country = NULL,
                            omit_ages = NULL,
                            mean_age_of_rates = NULL) {
  forward("child_mortality", match.call(), tables = c("data", "standard"))
}
