# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate total fertility in each of the 15 years before a census, by reverse survival
#'
#' The children of each single age, divided by their chance of surviving, are the births of one
#' year. The women are carried back to that year too. The method assumes that children are counted
#' as fully as women, at their true ages, and that there is no migration.
#'
#' @param data A data frame or a path, with the `children` of both sexes at each single `age` from
#'   0 to 14, and the `women` from 10-14 to 60-64; or the `population` by `sex` and `age`.
#' @param q0_5 The probability of dying before age 5, for both sexes: one value, or three for 0-4,
#'   5-9 and 10-14 years before the census. Each is a number or the name of a column. A result of
#'   [direct_child_mortality()] serves too. By default a column `q0_5`.
#' @param q15_60 Women's probability of dying between ages 15 and 60, likewise.
#' @param women A table of the `women` by `age`, if they are not in `data`. This and the next two
#'   tables are matched on the `by` columns that they have.
#' @param fertility The age pattern of fertility at the census; its level does not matter. A table
#'   with `age` and `rate` (or `women` and `births`), or a result of [pf_ratio()] or
#'   [relational_gompertz()]. By default those columns in the table of women.
#' @param earlier_fertility The pattern about 15 years before, likewise. By default a column
#'   `earlier_rate` beside the present rates; without one, the pattern is taken as constant.
#' @param standard The logit standard for mortality: a family such as "west" or "un_general",
#'   "general" (Brass), or your own life table with `age` and `lx`, from age 10 or below to 65.
#' @param child_standard Another standard for the children, from age 1 to 15. By default the same.
#' @param years_averaged How many years go into each of the means, which even out misreported ages.
#' @param date The survey's date, as a decimal year, a date, an ISO string or the name of a column.
#'   By default a column `date`, if there is one.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param omit_ages The groups of children to leave out: "0-4", "5-9" or "10-14", or their lower
#'   bounds. Their years give no estimate, and nor does a mean that needs one of them.
#' @returns An [indirecta_result]. `table` has a row for each `age` of the children: `children`,
#'   their `survival` from birth, `births`, the `women` aged 15-49 at the time, total fertility
#'   `tfr`, `years_before`, `date` and `flag`. `details` has the `means` over several years, with
#'   `age`, `width`, `tfr`, `years_before` and `date`. `tfr` and `births` come with `X_se`,
#'   `X_lower` and `X_upper`.
#' @references Timaeus and Moultrie (2013), in Tools for Demographic Estimation.
#' @seealso Fertility: [completed_fertility()], [el_badry()], [parity_progression()], [pf_ratio()],
#'   [relational_gompertz()], [reverse_survival()]. [indirecta-package] lists all the methods by
#'   subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' result <- reverse_survival_fertility(
#'   load_example("cambodia_2008"),
#'   q0_5 = c(0.0683, 0.1008, 0.1189),
#'   q15_60 = c(0.1946, 0.2290, 0.2674),
#'   date = 2008.17
#' )
#' result$details$means
#' @export
reverse_survival_fertility <- function(data,
                                       q0_5 = NULL,
                                       q15_60 = NULL,
                                       women = NULL,
                                       fertility = NULL,
                                       earlier_fertility = NULL,
                                       standard = "west",
                                       child_standard = NULL,
                                       years_averaged = 3,
                                       date = NULL,
                                       by = NULL,
                                       columns = NULL,
                                       confidence = 0.95,
                                       design_effect = 1,
                                       errors = "raise",
                                       omit_ages = NULL) {
  forward(
    "reverse_survival_fertility",
    match.call(),
    tables = c("data", "women", "fertility", "earlier_fertility", "standard", "child_standard")
  )
}
