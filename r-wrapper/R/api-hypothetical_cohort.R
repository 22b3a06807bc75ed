# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Chain two surveys into the answers of a cohort that lives through the time between them
#'
#' Give the frame to the estimator that takes such tables (`orphanhood`, [child_mortality()],
#' [pf_ratio()] or [relational_gompertz()]), which dates all its estimates to the middle of the
#' interval. Two series that `backdate` made from one survey are known by their `sample`, and their
#' errors are paired. Other surveys are taken to be independent.
#'
#' @param first The earlier survey: as for `orphanhood`, with every age group from 0-4 upwards; or
#'   as for [child_mortality()] or [pf_ratio()], with every group from 15-19. Parities without
#'   recent births will do for [relational_gompertz()].
#' @param second The later survey, in the same form.
#' @param years The interval: 5, 10 or 15. By default it comes from the surveys' `date` columns,
#'   which must be within half a year of one of these. For fertility it may be up to two years off,
#'   with a flag.
#' @param date The later survey's date, as a decimal year, a date, an ISO string or the name of a
#'   column in both surveys. By default a column `date`, if there is one.
#' @param parent For orphanhood, "mother" or "father": whose columns to take, such as
#'   `mother_alive`.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param question What the tables are about: "orphanhood", "children" or "fertility". By default
#'   their columns tell.
#' @returns A data frame. One row for each `age` group, with `interval_years`, `flag` and, if
#'   known, `date` (the end of the interval) and `mean_age` (the mean of the two). For orphanhood:
#'   `series` (a name), the cohort's `proportion_alive`, the later series' `years_back` and
#'   `respondents`, and `parent`. For children: the cohort's `parity` and `proportion_dead`. For
#'   fertility: its `parity` and `increment`, and the two surveys' mean `rate` and `all_women`.
#'   From counts, the replicates such as `proportion_alive_r1` carry the errors: keep them.
#' @references Zlotnik and Hill (1981); United Nations (1983), Manual X; CELADE, Adult female
#'   mortality trends on the basis of questions on maternal orphanhood included in censuses and
#'   surveys.
#' @seealso Trends, two surveys and small areas: [fit_trend()], [small_areas()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Trends two surveys and small areas
#' @examplesIf indirecta_available()
#' surveys <- subset(load_example("celade_backdated"), place == "Honduras")
#' earlier <- subset(surveys, years_back == 10)
#' cohort <- hypothetical_cohort(earlier, subset(surveys, years_back == 0))
#' orphanhood(cohort)
#' @export
hypothetical_cohort <- function(first,
                                second,
                                years = NULL,
                                date = NULL,
                                parent = "mother",
                                by = NULL,
                                columns = NULL,
                                errors = "raise",
                                question = NULL) {
  forward("hypothetical_cohort", match.call(), tables = c("first", "second"))
}
