# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Check a population's ages by its age ratios, its sex ratios and the United Nations index
#'
#' An age ratio compares a five-year group with the mean of its two neighbours, and a sex ratio
#' compares its males with its females. The index sums up how uneven they are. Wars, migration and
#' swings in births raise it just as errors do, so look at the ratios themselves.
#'
#' @param data A data frame or a path, with the `population` by `sex` and `age`, or with the
#'   columns `age`, `female` and `male`. Ages are five-year groups from 0-4, or single years. The
#'   open group is left out, and a last age without a label, such as 75, is taken as open.
#' @param oldest_group The lower bound of the last group to use.
#' @param adjust_size For under a million people, add 3.5 - 3500 / sqrt(population) to the index.
#'   The population is the real number counted: `sample_size`, if there is such a column.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   Their ratios are shown, but no term of the index uses their counts. Use it for a group that a
#'   war or a famine truly made small.
#' @returns An [indirecta_result]. `table` has `age`, the counts `female` and `male`, the age
#'   ratios `female_ratio` and `male_ratio`, `sex_ratio` (males per 100 females) and `flag`.
#'   `parameters` has the `index`, its parts `female_score`, `male_score` and `sex_score`, and the
#'   `oldest_group` used. The ratios, the scores and the index come with `X_se`, `X_lower` and
#'   `X_upper`.
#' @references The United Nations age-sex accuracy index, as in the PAS workbook AGESEX.
#' @seealso Censuses: [age_heaping()], [census_survival()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Censuses
#' @examplesIf indirecta_available()
#' age_sex_accuracy(load_example("pas_age_sex"))
#' @export
age_sex_accuracy <- function(data,
                             oldest_group = 70,
                             adjust_size = FALSE,
                             by = NULL,
                             columns = NULL,
                             confidence = 0.95,
                             design_effect = 1,
                             errors = "raise",
                             omit_ages = NULL) {
  forward("age_sex_accuracy", match.call(), tables = "data")
}
