# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Fit one surface of mortality and fertility to all the answers of one or several surveys
#'
#' It gives yearly child and adult mortality, life tables and total fertility, with intervals that
#' allow for sampling, the model's own error and misreporting. This is our own model, not a
#' published method. For adults on real answers it is no more accurate than the classical methods
#' once their usual shortfall is removed: its gain is that correction, and intervals that hold. The
#' default therefore raises adult mortality above what the answers show.
#'
#' @param data What [analyze()] takes: a workbook, a survey file, the tables named by question, or
#'   a list of several surveys. It uses any of `children`, `births`, `mother`, `father`, `sister`,
#'   `brother`, `husband` and `wife`, as counts or as proportions, and takes the ages at marriage
#'   from `marital_status`.
#' @param date The survey's date, as a decimal year, a date or an ISO string, in place of the
#'   file's.
#' @param by The columns that tell areas apart, in place of the file's.
#' @param reporting "adoption" corrects for the orphans that young respondents were found not to
#'   report, and widens the intervals for other misreporting. "unsigned" only widens them.
#'   "typical" corrects for every usual error. "none" takes the answers as true. The default gives
#'   way to the choice `joint.reporting`, with a warning.
#' @param hiv Use the histories of countries with a large HIV epidemic, in the same calendar years,
#'   as the prior. Every adult figure is then flagged. The default gives way to the choice
#'   `joint.hiv`, with a warning.
#' @param age_gap The fathers' mean age at a birth less the mothers': a number, or a column of the
#'   fathers' table. By default it is a column `age_gap`, or comes from the fathers' `mean_age`, or
#'   from the ages at marriage.
#' @param terms Your own means and standard deviations for the errors of reporting, as logs of the
#'   ratio of reported to true mortality, as in `list(adoption.mother.mean = -0.2)` or
#'   `list(level.sd = 0.1)`. The table "joint_reporting_terms" lists them. A mean that you give is
#'   always applied.
#' @param years_back The years before the last survey to give figures for, from 0 to 55. By default
#'   every year back to 25 years before the first survey.
#' @param choices Choices as in [analyze()]. The model uses `joint.reporting`, `joint.hiv`,
#'   `births_by`, each table's `omit_ages` and the relatives' mean ages, such as `mother.mean_age`;
#'   the rest change only the classical estimates in the plot.
#' @param confidence The coverage of the intervals. By default the file's, or 0.95.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample. By
#'   default the file's, or 1. The replicates of a table from [tabulate_records()] are used without
#'   it.
#' @param errors By default impossible input stops the fit, unless it is confined to some areas,
#'   which are then blanked. "raise" stops in that case too; "flag" also leaves out a table that is
#'   wholly unusable, with a warning.
#' @param progress Show a progress bar on a terminal when there are many areas.
#' @param together Fit the areas as parts of one population, so that a small one leans on the whole
#'   and not on other countries. It suits the areas of one country, small ones above all. By
#'   default it is off, unless the choice `joint.together` says otherwise.
#' @param omit_ages The respondents' age groups to leave out of every table of answers, by their
#'   lower bounds or as labels such as "15-19". For one table, use a choice such as
#'   `children.omit_ages`.
#' @returns An [indirecta_result]. `table` has a row for each `date`, `measure` (`q0_1`, `q0_5`,
#'   `q15_60`, `e0`, `tfr`) and `sex`, with `estimate`, `se`, `lower`, `upper` and `flag`. Areas
#'   fitted together also have `relative_lower` and `relative_upper`, which leave out the errors
#'   that they all share, for comparing them with the whole. `parameters` has the `cells` fitted,
#'   their `misfit` and the `passes` taken. `details` has `life_tables`, the observed and fitted
#'   `answers`, the reporting `terms`, and for plots `by_date`, `bands` and the `classical`
#'   estimates.
#' @references Wilmoth and others (2012), Population Studies 66(1), for the age pattern of
#'   mortality; United Nations (2019), World Population Prospects, for the priors.
#' @seealso Whole surveys: [analyze()], [run_app()]. Related: [backdate()], [tabulate_records()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Whole surveys
#' @examplesIf indirecta_available()
#' fit <- joint_model(load_example("honduras_1972"))
#' subset(fit$table, date == 1969.67)
#' plot(fit)
#'
#' # The same answers taken as true, without the correction for unreported orphans.
#' joint_model(load_example("honduras_1972"), reporting = "none", years_back = 3)
#' @export
joint_model <- function(data,
                        date = NULL,
                        by = NULL,
                        reporting = "adoption",
                        hiv = FALSE,
                        age_gap = NULL,
                        terms = NULL,
                        years_back = NULL,
                        choices = NULL,
                        confidence = NULL,
                        design_effect = NULL,
                        errors = NULL,
                        progress = TRUE,
                        together = NULL,
                        omit_ages = NULL) {
  forward("joint_model", match.call(), tables = "data")
}
