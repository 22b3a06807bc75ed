# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate child mortality directly from full birth histories
#'
#' The chances of dying in eight segments of age during a window of time are chained into those of
#' a synthetic cohort, as in the reports of the Demographic and Health Surveys.
#'
#' @param data Birth histories, as a data frame or the path of a file that [tabulate_records()]
#'   reads. A row is a woman, with numbered columns for her children, or one child. It may also be
#'   a design from `survey::svydesign()`, which then supplies `weights`, `clusters` and `strata`.
#' @param preset "dhs" for a women's (IR) or births (BR) file, or "mics6" for a `bh` file. It gives
#'   the columns, codes, weight, clusters and strata.
#' @param months_back The bounds of the windows, in months before each interview. By default 0, 60,
#'   120 and 180, which make three windows of five years.
#' @param calendar_years The first and last calendar years of one window, in place of
#'   `months_back`.
#' @param sex The children's sex: "both", "female" or "male".
#' @param columns Your names for the variables, ours first: `interview_date` and `birth_dates`
#'   (dates), `child_alive`, `child_age_at_death` (in months), `child_sex` and `included` (a
#'   filter). Numbered columns take a list or a pattern such as `dob_*`. A date is a century month
#'   code or an ISO date, or two columns such as `birth_years` and `birth_months`.
#' @param codes Your code or codes for each meaning, such as `alive`, `dead`, `male` and `female`.
#'   A variable's name in front picks that variable, as in `included_yes`. An empty cell has the
#'   code "blank". These outrank the preset's.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param weights The column of sampling weights. By default the preset's, or none.
#' @param clusters The column of primary sampling units, for jackknife standard errors. By default
#'   the preset's, with its strata.
#' @param strata The column of sampling strata, within which clusters are told apart.
#' @param date The date of every interview, for records that have no column for it.
#' @param calendar_offset The months to add to each century month code, where a survey counts them
#'   in another calendar.
#' @param encoding A file's encoding, such as "cp850", where it is neither Unicode nor
#'   Windows-1252.
#' @param codebook The path of the IPUMS codebook or CSPro dictionary that describes a fixed-width
#'   `data` file. By default, the one of the same name beside a .dat file.
#' @param progress Show the progress of a long run on a terminal.
#' @param confidence The coverage of the intervals.
#' @param design_effect Multiplies the sampling variances, to allow for a clustered sample.
#' @param errors "raise" stops at impossible input; "flag" blanks only the populations that have
#'   it.
#' @returns An [indirecta_result]. `table` has a row for each window: `period`, `deaths`, the
#'   probabilities of dying `neonatal`, `postneonatal`, `q0_1`, `q1_5` and `q0_5`, each with
#'   `X_se`, `X_lower` and `X_upper`, then `years_before`, `date` and `flag`. `parameters` has the
#'   survey's `date`. In `details`, `segments` has the `deaths`, children `at_risk` and `qx` by
#'   `age_months`.
#' @references The DHS Program, Guide to DHS Statistics, "Early Childhood Mortality".
#' @seealso Birth and sibling histories: [direct_adult_mortality()], [direct_fertility()],
#'   [own_children()]. [indirecta-package] lists all the methods by subject.
#' @concept Birth and sibling histories
#' @examplesIf indirecta_available()
#' # Made-up births of the 20 years before July 2015, which is century month 1387
#' set.seed(1)
#' births <- data.frame(interview_date = 1387, birth_dates = sample(1147:1386, 20000, TRUE))
#' months <- floor(rexp(20000, 1 / 12))
#' dead <- runif(20000) < 0.1 & births$birth_dates + months < 1387
#' births$child_alive <- ifelse(dead, "no", "yes")
#' births$child_age_at_death <- ifelse(dead, months, NA)
#' direct_child_mortality(births, codes = list(alive = "yes", dead = "no"))
#' @export
direct_child_mortality <- function(data,
                                   preset = NULL,
                                   months_back = NULL,
                                   calendar_years = NULL,
                                   sex = "both",
                                   columns = NULL,
                                   codes = NULL,
                                   by = NULL,
                                   weights = NULL,
                                   clusters = NULL,
                                   strata = NULL,
                                   date = NULL,
                                   calendar_offset = NULL,
                                   encoding = NULL,
                                   codebook = NULL,
                                   progress = TRUE,
                                   confidence = 0.95,
                                   design_effect = 1,
                                   errors = "raise") {
  forward("direct_child_mortality", match.call(), tables = "data", files = "codebook")
}
