# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate adult and pregnancy-related mortality directly from sibling histories
#'
#' The siblings' deaths in a window of time are divided by the years that they lived in it. A
#' sister's death is related to pregnancy if she died while pregnant or within two months of a
#' birth, whatever the cause; that is not the same as a maternal death.
#'
#' @param data Sibling histories, as a data frame or the path of a file that [tabulate_records()]
#'   reads. A row is a respondent, with numbered columns for her siblings, or one sibling. It may
#'   also be a design from `survey::svydesign()`, which then supplies `weights`, `clusters` and
#'   `strata`.
#' @param sibling "sister" or "brother".
#' @param preset "dhs" for a women's (IR) file, or "mics6" for an `mm` file. It gives the columns,
#'   codes, weight, clusters and strata.
#' @param months_back The bounds of the windows, in months before each interview. By default 0 and
#'   84.
#' @param calendar_years The first and last calendar years of one window, in place of
#'   `months_back`.
#' @param women One row for each respondent. Pregnancy-related mortality needs it where a row of
#'   `data` is a sibling, and both must have the respondents' interview, weight, clusters and `by`.
#' @param births One row for each of the respondents' children, if their own rows do not hold their
#'   birth histories. The pregnancy-related ratio needs these.
#' @param columns Your names for the variables, ours first: the dates `interview_date`,
#'   `sibling_birth_date` and `sibling_death_date`, `sibling_sex`, `sibling_alive` and `included`
#'   (a filter). A death is related to pregnancy if `pregnancy_related`, `died_in_childbirth` or
#'   `died_after_birth` is yes; those need the variables of [direct_fertility()] too. Numbered
#'   columns take a list or a pattern such as `dob_*`. A date is a century month code or an ISO
#'   date, or two columns such as `sibling_birth_year` and `sibling_birth_month`.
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
#' @returns An [indirecta_result]. `table` has a row for each `period` and `age` group: `deaths`,
#'   `person_years`, the rate `mx`, `qx`, `date` and `flag`. `parameters` has a row for each
#'   period: `q15_50`, `q15_60`, `years_before`, `date` and `survey_date`. For sisters the table
#'   has `pregnancy_related_deaths`, and the parameters `pregnancy_related_share` (of all deaths),
#'   `pregnancy_related_rate` (per woman a year), `pregnancy_related_ratio` (per birth) and
#'   `lifetime_risk`, with the `gfr` and `tfr` behind them. Each estimate comes with `X_se`,
#'   `X_lower` and `X_upper`.
#' @references The DHS Program, Guide to DHS Statistics, "Adult Mortality Rates" and
#'   "Pregnancy-Related Mortality".
#' @seealso Birth and sibling histories: [direct_child_mortality()], [direct_fertility()],
#'   [own_children()]. [indirecta-package] lists all the methods by subject.
#' @concept Birth and sibling histories
#' @examplesIf indirecta_available()
#' # Made-up brothers, one to a row; dates are century months
#' set.seed(1)
#' born <- 1387 - sample(120:720, 20000, TRUE)
#' brothers <- data.frame(interview_date = 1387, sibling_birth_date = born)
#' death <- born + floor(rexp(20000, 0.005 / 12))
#' brothers$sibling_sex <- "m"
#' brothers$sibling_alive <- ifelse(death < 1387, "no", "yes")
#' brothers$sibling_death_date <- ifelse(death < 1387, death, NA)
#' direct_adult_mortality(
#'   brothers,
#'   sibling = "brother",
#'   codes = list(alive = "yes", dead = "no", male = "m")
#' )
#' @export
direct_adult_mortality <- function(data,
                                   sibling = "sister",
                                   preset = NULL,
                                   months_back = NULL,
                                   calendar_years = NULL,
                                   women = NULL,
                                   births = NULL,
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
  forward(
    "direct_adult_mortality",
    match.call(),
    tables = c("data", "women", "births"),
    files = "codebook"
  )
}
