# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Simulate a survey of a population whose mortality and fertility are known
#'
#' The population is closed, and was stable until its mortality or its fertility began to change.
#' It rests on model life tables and Brass's fertility polynomial, and on none of the estimators'
#' coefficients. Ask for "truth" with the same population to see what the estimators should find.
#'
#' @param question "mother", "father", "first_born_mother", "first_born_father", "eldest_mother",
#'   "eldest_father", "mother_death_year", "father_death_year", "husband", "wife", "sister",
#'   "brother", "children", "births", "last_birth", "marital_status", "population", "deaths" or
#'   "two_censuses"; or "truth".
#' @param form "table" (counts drawn at random), "expected" (the same without noise) or "records"
#'   (one row for each respondent).
#' @param size The people of both sexes and all ages in each area, of whom only some are asked the
#'   question. By default 50,000.
#' @param areas The number of areas, each sampled apart and numbered in a column `area`.
#' @param seed A whole number that makes the draw repeatable. By default a new one, given in the
#'   notes.
#' @param date The survey's date, as a decimal year, a date or an ISO string.
#' @param family The model life tables: Coale-Demeny "west", "north", "east" or "south"; United
#'   Nations "latin_american", "chilean", "south_asian", "far_eastern" or "general"; or
#'   "log_quadratic".
#' @param edition The edition of the Coale-Demeny tables, 1966 or 1983.
#' @param e0 Female life expectancy at the survey: one value, or one for each area. Males have the
#'   same model level. Above the family's last table, and up to 85, that table's death rates are
#'   scaled down.
#' @param e0_gain The yearly rise in `e0`, such as 0.4 for falling mortality.
#' @param gain_years How many years before the survey that rise began.
#' @param tfr Total fertility at the survey: one value, or one for each area.
#' @param mean_age The mean age of women's fertility rates. The mean weighted by births is in the
#'   truth.
#' @param father_mean_age The mean age of men's fertility rates.
#' @param fertility_variation The coefficient of variation of fertility between parents, up to 0.6.
#'   It spreads the parities and leaves their means alone.
#' @param smam Women's singulate mean age at marriage.
#' @param male_smam Men's singulate mean age at marriage.
#' @param adoption The share of children orphaned before age 10 who answer about a foster parent.
#' @param omitted_dead The share of dead children or siblings who are not reported at all.
#' @param completeness The share of deaths, or of last year's births, that is reported. By default
#'   1.
#' @param risk_variation How far the deaths of children or siblings cluster in families, from 0 to
#'   1. At 1, half the families have nearly twice the average risk, and half nearly none.
#' @param clusters The number of sampling clusters in each area.
#' @param cluster_correlation The correlation, such as 0.05, between the hidden risks of two people
#'   in one cluster.
#' @param tfr_fall The yearly fall in `tfr`, such as 0.1 for falling fertility. It is alike at all
#'   ages.
#' @param fall_years How many years before the survey that fall began.
#' @param spouse_smam Another name for `male_smam`: that of the women's husbands, as in
#'   [widowhood()].
#' @returns A data frame. A table has `age`, the counts that the question's estimator takes,
#'   `date`, and the true mean ages that orphanhood and widowhood need. Records have `sex` (1 male,
#'   2 female), `age`, `cluster` and the variables of [tabulate_records()], in which 1 is alive,
#'   single or eldest, 2 is dead or ever married, and a `spouse_alive` of 0 is never married. The
#'   truth has a row for each `sex` and `date` over 60 years: `years_before`, `level`, `e0`, `e25`,
#'   `q0_1`, `q0_5`, `q15_50`, `q15_60`, `q30_60`, `l2`, `tfr`, `cbr`, `growth_rate`, the parents'
#'   `mean_age` at birth and its `variance`, `mean_age_first_birth`, `mean_age_of_rates`, `smam`
#'   and `mean_age_at_marriage`.
#' @references Coale and Demeny (1966); Brass and others (1968).
#' @seealso Simulation and derived coefficients: [derive_coefficients()]. Related:
#'   [tabulate_records()], [widowhood()]. [indirecta-package] lists all the methods by subject.
#' @concept Simulation and derived coefficients
#' @examplesIf indirecta_available()
#' mothers <- simulate_survey("mother", e0_gain = 0.4, seed = 1)
#' orphanhood(mothers)
#' truth <- simulate_survey("truth", e0_gain = 0.4)
#' tail(truth[truth$sex == "female", c("date", "q15_60")])
#' @export
simulate_survey <- function(question,
                            form = "table",
                            size = NULL,
                            areas = NULL,
                            seed = NULL,
                            date = 2020.5,
                            family = "west",
                            edition = 1966,
                            e0 = 55,
                            e0_gain = 0,
                            gain_years = 50,
                            tfr = 5,
                            mean_age = 28,
                            father_mean_age = 34,
                            fertility_variation = 0,
                            smam = 20,
                            male_smam = 25,
                            adoption = NULL,
                            omitted_dead = NULL,
                            completeness = NULL,
                            risk_variation = NULL,
                            clusters = NULL,
                            cluster_correlation = NULL,
                            tfr_fall = 0,
                            fall_years = 30,
                            spouse_smam = NULL) {
  forward("simulate_survey", match.call())
}
