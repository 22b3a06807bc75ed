# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Derive the coefficients of an orphanhood or widowhood method for your own assumptions
#'
#' The published weights rest on one life table, 2% growth and one curve of births or marriages.
#' This makes them again from the same stable population model, with any of those changed. Weights
#' rest on one model population. Regressions are fitted over every combination of the values that
#' you list, and have a wide grid by default.
#'
#' Give the table, or a file that it was saved to, as `coefficients` to [orphanhood()] or
#' [widowhood()]. It is this package's derivation, not the published table, and results say so.
#'
#' @param method For orphanhood: "brass_hill" or "first_born" (weights), "henry" (beta) or
#'   "manual_x" (a regression, for mothers). For widowhood: "hill" (weights) or "hill_trussell" (a
#'   regression).
#' @param parent For orphanhood: "mother" (the default) or "father".
#' @param spouse For widowhood: "husband" (the default) or "wife".
#' @param standard Mortality as a logit standard: "general" (Brass; the default),
#'   "general_brass_hill", a family such as "west", "aids", or your own life table with `age` and
#'   `lx`.
#' @param alpha The level on that standard. For weights it is 0 by default, or Hill's 0.0221 for
#'   his methods on Brass's standards. Regressions and "henry" take several.
#' @param beta The slope on that standard: 1 by default, or 0.7, 1 and 1.3 for a regression.
#' @param family Mortality as model life tables instead, named as in [model_life_table()].
#'   Regressions take several. "henry" uses "west" by default.
#' @param level The family's level, which weights need. By default regressions use 7 to 21, and
#'   "henry" all.
#' @param edition The edition of the Coale-Demeny tables, 1966 (the default) or 1983.
#' @param growth_rate The population's yearly growth, as a proportion: 0.02 by default.
#' @param schedule Your own rates of birth, first birth or first marriage of the parents' or
#'   spouses' sex: a data frame or a path with `age` and `rate`, or `age`, `births` and `women`.
#'   Only the shape counts, as it is moved along age to each mean age. By default the paper's
#'   curve.
#' @param columns Your names for the columns of `schedule`: ours first, as in `c(rate = "tasa")`.
#' @param spread Stretches the schedule over age by this factor: 1 by default, or 0.85, 1 and 1.15
#'   for a regression.
#' @param mean_age The parents' or spouses' mean ages to tabulate or fit over, two or more. For
#'   "hill_trussell" they are singulate mean ages. Weights use the printed ones by default.
#' @param smam The respondents' singulate mean age at marriage. For "hill", one value to derive the
#'   weights at, in place of Hill's two. For "hill_trussell", those to fit over.
#' @param integration For "brass_hill": "bands", the five-year sums that come nearest to the
#'   printed weights, or "fine", which is more exact. By default "fine" only with your own
#'   `schedule`.
#' @returns A data frame. The columns of the stored table for that method: `weight` by `n` and mean
#'   age, `beta` by `child_age` and `e0`, or a regression's coefficients by `n`. Each regression
#'   coefficient X has `X_se`, and each row `residual_error`, `largest_error`, `r_squared` and
#'   `cases`. `status` is "extrapolated" where a row needs ages beyond the life table. The
#'   provenance is in every row: `method`, `parent` or `spouse`, `standing` ("derived"),
#'   `mortality`, `last_age`, `growth`, `schedule`, `spread`, `mean_age_from`, `mean_age_to`,
#'   `derived_by`, `format_version`, and the method's own assumptions. `lightest_q15_60` tells the
#'   estimators when to flag `light_mortality`.
#' @references Brass and Hill (1973); Hill (1976), Annexes 3 and 4; Nault, Boleda and Legare
#'   (1984). The forms of the regressions are those of United Nations (1983), Manual X.
#' @seealso Simulation and derived coefficients: [simulate_survey()]. Related:
#'   [model_life_table()], [orphanhood()], [widowhood()]. [indirecta-package] lists all the methods
#'   by subject.
#' @concept Simulation and derived coefficients
#' @examplesIf indirecta_available()
#' # Brass and Hill's weights for a slowly growing population with West mortality
#' weights <- derive_coefficients("brass_hill", family = "west", level = 13, growth_rate = 0.01)
#' orphanhood(
#'   load_example("honduras_1983"),
#'   method = "brass_hill", mean_age = 26.44, coefficients = weights
#' )
#' @export
derive_coefficients <- function(method,
                                parent = NULL,
                                spouse = NULL,
                                standard = NULL,
                                alpha = NULL,
                                beta = NULL,
                                family = NULL,
                                level = NULL,
                                edition = NULL,
                                growth_rate = NULL,
                                schedule = NULL,
                                columns = NULL,
                                spread = NULL,
                                mean_age = NULL,
                                smam = NULL,
                                integration = NULL) {
  forward("derive_coefficients", match.call(), tables = c("standard", "schedule"))
}
