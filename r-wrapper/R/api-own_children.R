# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Estimate fertility by age in each of the 15 years before a census, from own children
#'
#' Children are linked to their mothers in the same household, and both are carried back to the
#' year of the birth. The method needs no question on fertility. It assumes true ages, children
#' counted as fully as women, and no migration.
#'
#' @param data One row for each member of a household, as a data frame or the path of a file that
#'   [tabulate_records()] reads. It may also be a design from `survey::svydesign()`, which then
#'   supplies `weights`, `clusters` and `strata`.
#' @param preset "dhs" for a household member (PR) file, "ipums" or "mics6" for an `hl` file. It
#'   gives the columns, codes, weight and households, and a survey's clusters and strata.
#' @param q0_5 The probability of dying before age 5, for both sexes: one number, three for 0-4,
#'   5-9 and 10-14 years before the census, or a result of [direct_child_mortality()].
#' @param q15_60 Women's probability of dying between ages 15 and 60: one number, three, or a
#'   result of [direct_adult_mortality()].
#' @param standard The logit standard that spreads those over single ages: a family such as "west"
#'   or "un_general", "general" (Brass), or your own life table with `age` and `lx`.
#' @param child_survival In place of `q0_5`, the share of each year's births who are still alive:
#'   15 numbers, for the children aged 0 to 14.
#' @param women_survival In place of `q15_60`, the years lived at each age from 15 to 64 in a
#'   female life table whose radix is 1: 50 numbers.
#' @param years_averaged How many years are pooled in each of the means, which even out misreported
#'   ages.
#' @param household The columns that together tell households apart. By default the preset's.
#' @param columns Your names for the variables, ours first: `age` (in years), `sex`, `line` (the
#'   member's number in the household), `mother_line` (the mother's; blank if she lives elsewhere),
#'   `interview_date` (a date) and `included` (a filter).
#' @param codes Your code or codes for each meaning, such as `alive`, `dead`, `male` and `female`.
#'   A variable's name in front picks that variable, as in `included_yes`. An empty cell has the
#'   code "blank". These outrank the preset's.
#' @param by The columns that tell populations apart. The members of a household must share them.
#' @param weights The column of sampling weights. By default the preset's, or none.
#' @param clusters The column of primary sampling units, for jackknife standard errors. By default
#'   the preset's, with its strata.
#' @param strata The column of sampling strata, within which clusters are told apart.
#' @param date The date of the census. By default the mean date of the interviews, if there are
#'   any.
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
#' @param omit_ages The groups of children to leave out: "0-4", "5-9" or "10-14", or their lower
#'   bounds. Their years give no estimate, and nor does a mean that needs one of them.
#' @returns An [indirecta_result]. `table` has a row for each `age` of the children: `children`,
#'   the share `unlinked` to a mother, their `survival`, `births`, total fertility `tfr`,
#'   `years_before`, `date` and `flag`. `parameters` has the share `unlinked` of all children, and
#'   the `date`. In `details`, `means` has `tfr` over several years, and `rates` has their `rate`
#'   by the mother's `age`. `tfr` and `rate` come with `X_se`, `X_lower` and `X_upper`.
#' @references United Nations (1983), Manual X, chapter VIII.
#' @seealso Birth and sibling histories: [direct_adult_mortality()], [direct_child_mortality()],
#'   [direct_fertility()]. [indirecta-package] lists all the methods by subject.
#' @concept Birth and sibling histories
#' @examplesIf indirecta_available()
#' # Made-up households of one woman and those of her four children who are under 15
#' set.seed(1)
#' women <- data.frame(household = 1:5000, line = 1, age = runif(5000, 15, 65), mother_line = NA)
#' children <- data.frame(household = 1:5000, line = rep(2:5, each = 5000), mother_line = 1)
#' children$age <- women$age - 15 - 30 * rbeta(20000, 2, 3)
#' people <- rbind(women, children[children$age >= 0 & children$age < 15, ])
#' people$sex <- "f"
#' own_children(people, codes = list(female = "f"), q0_5 = 0.05, q15_60 = 0.15, date = 2020.5)
#' @export
own_children <- function(data,
                         preset = NULL,
                         q0_5 = NULL,
                         q15_60 = NULL,
                         standard = "west",
                         child_survival = NULL,
                         women_survival = NULL,
                         years_averaged = 3,
                         household = NULL,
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
                         errors = "raise",
                         omit_ages = NULL) {
  forward("own_children", match.call(), tables = c("data", "standard"), files = "codebook")
}
