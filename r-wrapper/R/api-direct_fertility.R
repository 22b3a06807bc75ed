# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate fertility directly from birth histories
#'
#' The births in a window of time, by the mother's age at the birth, are divided by the years that
#' all the women lived at those ages in it.
#'
#' @param data Birth histories, as a data frame or the path of a file that [tabulate_records()]
#'   reads. A row is a woman, with numbered columns for her children, or one child. It may also be
#'   a design from `survey::svydesign()`, which then supplies `weights`, `clusters` and `strata`.
#' @param preset "dhs" for a women's (IR) or births (BR) file, or "mics6" for a `bh` file. It gives
#'   the columns, codes, weight, clusters and strata.
#' @param months_back The bounds of the windows, in months before each interview. By default 0 and
#'   36.
#' @param calendar_years The first and last calendar years of one window, in place of
#'   `months_back`.
#' @param women One row for each woman, the childless too. It is needed where a row of `data` is a
#'   child, and both must have the women's dates, weight, clusters and `by` columns.
#' @param columns Your names for the variables, ours first: the dates `interview_date`,
#'   `own_birth_date` and `birth_dates`, `all_women_factor` (100 for no change) and `included` (a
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
#' @returns An [indirecta_result]. `table` has a row for each `period` and `age` group: `births`,
#'   `person_years`, `rate`, `date` and `flag`. `parameters` has a row for each period: total
#'   fertility `tfr`, the general fertility rate `gfr`, the `to_age` that they reach,
#'   `years_before`, `date` and `survey_date`. `rate`, `tfr` and `gfr` come with `X_se`, `X_lower`
#'   and `X_upper`.
#' @references The DHS Program, Guide to DHS Statistics, "Current Fertility".
#' @seealso Birth and sibling histories: [direct_adult_mortality()], [direct_child_mortality()],
#'   [own_children()]. [indirecta-package] lists all the methods by subject.
#' @concept Birth and sibling histories
#' @examplesIf indirecta_available()
#' # Made-up women with up to three births each; dates are century months
#' set.seed(1)
#' women <- data.frame(interview_date = 1387, own_birth_date = 1387 - sample(180:599, 5000, TRUE))
#' for (n in 1:3) {
#'   month <- women$own_birth_date + 180 + round(360 * rbeta(5000, 2, 3))
#'   women[[paste0("dob_", n)]] <- ifelse(month < 1387, month, NA)
#' }
#' direct_fertility(women, columns = c(birth_dates = "dob_*"))
#' @export
direct_fertility <- function(data,
                             preset = NULL,
                             months_back = NULL,
                             calendar_years = NULL,
                             women = NULL,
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
  forward("direct_fertility", match.call(), tables = c("data", "women"), files = "codebook")
}
