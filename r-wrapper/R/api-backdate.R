# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Find the proportions with a living parent 5 and 10 years before a survey
#'
#' A parent who has died since then was still alive, and the respondent was that much younger.
#' Deaths of unknown year are spread over the known years of the same age group. Give the frame to
#' `orphanhood`, with `series` in `by`.
#'
#' @param data A data frame or a path, with one row for each `age` group and `death_year` (empty if
#'   unknown; or a span, `death_year_from` and `death_year_to`): `dead`, the deaths in that year,
#'   and `alive`, the group's count, repeated on each of its rows. `sample_size`, `respondents` and
#'   `not_stated` may be repeated likewise. Respondents who are not accounted for count as deaths
#'   before the first listed year.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param years How far back to go: one or more multiples of 5. By default 0, 5 and 10.
#' @param cohorts Add the hypothetical cohort of each two series that are 5, 10 or 15 years apart.
#' @param parent "mother" or "father": whose columns to take, such as `mother_alive`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param years_back Another name for `years`: a list of lags, as in [joint_model()].
#' @returns A data frame. One row for each `series` and `age` group at that time: `respondents`,
#'   `proportion_alive`, `mean_death_date`, its `date`, `years_back`, `parent`, a cohort's
#'   `interval_years`, the columns that are constant in a population, such as `mean_age`, and
#'   `flag`. The replicates `proportion_alive_r1`, ... carry the errors, and `sample` tells which
#'   series share respondents: keep them.
#' @references CELADE, Adult female mortality trends on the basis of questions on maternal
#'   orphanhood included in censuses and surveys, section V.
#' @seealso Adult mortality from the survival of kin: [orphanhood()],
#'   [pregnancy_related_mortality()], [sibling_survival()], [sisterhood()],
#'   [two_survey_orphanhood()], [widowhood()]. Related: [joint_model()]. [indirecta-package] lists
#'   all the methods by subject.
#' @concept Adult mortality from the survival of kin
#' @examplesIf indirecta_available()
#' # Made-up counts for respondents aged 25-29; the last row is deaths of unknown year
#' deaths <- data.frame(
#'   age = 25, alive = 3500,
#'   death_year = c(1965, 1972, 1976, 1981, NA), dead = c(190, 120, 110, 170, 10)
#' )
#' series <- backdate(deaths, date = 1983.79)
#' orphanhood(series, mean_age = 26.4, by = "series")
#' @export
backdate <- function(data,
                     date = NULL,
                     years = NULL,
                     cohorts = FALSE,
                     parent = "mother",
                     by = NULL,
                     columns = NULL,
                     errors = "raise",
                     years_back = NULL) {
  forward("backdate", match.call(), tables = "data")
}
