# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Measure the preference for round ages by the indices of Whipple, Myers and Bachi
#'
#' Whipple's index is 100 without a preference for ages that end in 0 and 5, and 500 if no others
#' are used. Myers's and Bachi's are the least percentage of people who would have to change their
#' final digit, from 0 to 90. None of them detects ages that are shifted without heaping.
#'
#' @param data A data frame or a path, with the `population` at each single year of `age`. The rows
#'   of each `sex` are added together, unless `by` names that column. An open group is left out.
#' @param whipple_ages The first and the last age for Whipple's index, a multiple of five years in
#'   all. By default 23 and 62.
#' @param myers_ages The first and the last age for Myers's index, two or more whole decades in
#'   all. By default 10 and 89, or as many decades between them as the data has.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `parameters` has `whipple`, `myers` and `bachi`, each with
#'   `X_se`, `X_lower` and `X_upper` and with its ages, `X_from` and `X_to`. `table` has `age`,
#'   `population`, its `ratio` to the mean of the five ages around it (per 100), and `flag`.
#'   `details` has the `digits`: each final `digit`, with its `myers_percent` and `bachi_percent`.
#' @references The indices of Whipple, Myers and Bachi, as the R package DemoTools computes them.
#' @seealso Censuses: [age_sex_accuracy()], [census_survival()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Censuses
#' @examplesIf indirecta_available()
#' age_heaping(load_example("philippines_1990"))$parameters
#' @export
age_heaping <- function(data,
                        whipple_ages = NULL,
                        myers_ages = NULL,
                        by = NULL,
                        columns = NULL,
                        confidence = 0.95,
                        design_effect = 1,
                        errors = "raise") {
  forward("age_heaping", match.call(), tables = "data")
}
