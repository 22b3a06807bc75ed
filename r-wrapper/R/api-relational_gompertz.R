# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Fit a relational Gompertz model to parities and current fertility rates
#'
#' Ratios between neighbouring age groups, of parities and of cumulated rates, lie on one line when
#' the reports agree with the model. The line gives the schedule's shape and the parities its
#' level. Look at the plot, and leave out the ages that stray from the line.
#'
#' @param data A data frame or a path, with one row for each `age` group from 15-19 to 45-49:
#'   `women` (less `not_stated`), `children_born` and last year's `births`; or `parity` and `rate`.
#'   Sampling errors need `women`.
#' @param births_by "age_at_survey" if births are classed by the mother's age at the interview,
#'   half a year older than at the birth; "age_at_birth" for registered births.
#' @param fit_ages The points to fit, from 15 to 40, each named by the younger group of its pair.
#'   By default 15, 20, 25 and 30.
#' @param parity_ages The points of parity, if they are to differ from those of the rates. These
#'   groups also set the level. If neither argument is given, 15 is left out wherever it would move
#'   total fertility by over 5%.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param columns Your names for the input columns: ours first, as in `c(alive = "madre_viva")`.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @param series Fit the points of "both" rates and parities, or of the "parities" alone. By
#'   default both, unless the data is a frame of [hypothetical_cohort()] that has no rates.
#' @param omit_ages Age groups to leave out, by their lower bounds or as labels such as "15-19".
#'   They give no estimate of their own, and no point to a fit.
#' @returns An [indirecta_result]. `table` has `age`, the reported `parity` and `rate`,
#'   `fitted_parity`, `adjusted_rate` (the model's, on true age groups) and `flag`. `parameters`
#'   has `alpha`, `beta`, `tfr`, and the line's `slope`, `intercept` and number of `points`, with
#'   `slope_se` and `intercept_se` from the scatter. From counts, `adjusted_rate`, `alpha`, `beta`
#'   and `tfr` come with the sampling errors `X_se`, `X_lower` and `X_upper`. `details` has the
#'   `points` and the `line`. For the frame of `hypothetical_cohort`, `years_before` and `date`
#'   give the middle of its interval.
#' @references Brass (1981); Zaba (1981); Booth (1984); Moultrie and others (2013), Tools for
#'   Demographic Estimation.
#' @seealso Fertility: [completed_fertility()], [el_badry()], [parity_progression()], [pf_ratio()],
#'   [reverse_survival()], [reverse_survival_fertility()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Fertility
#' @examplesIf indirecta_available()
#' result <- relational_gompertz(load_example("malawi_2008"), fit_ages = c(15, 20, 25, 30))
#' result$parameters[c("alpha", "beta", "tfr")]
#' plot(result)
#' @export
relational_gompertz <- function(data,
                                births_by = "age_at_survey",
                                fit_ages = NULL,
                                parity_ages = NULL,
                                by = NULL,
                                columns = NULL,
                                confidence = 0.95,
                                design_effect = 1,
                                errors = "raise",
                                series = NULL,
                                omit_ages = NULL) {
  forward("relational_gompertz", match.call(), tables = "data")
}
