# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Count person records into the table that an estimator takes
#'
#' No code is guessed: one that neither the preset nor `codes` declares is an error. The table's
#' notes say how many records each rule left out.
#'
#' @param data One row for each person: a data frame, or the path of a CSV, Parquet, Stata, SPSS or
#'   SAS file, a zip archive that holds one, an IPUMS codebook (.xml) or a CSPro dictionary (.dcf).
#'   A file is read in parts. It may also be a design from `survey::svydesign()`, which then
#'   supplies `weights`, `clusters` and `strata`.
#' @param question The table to make: "mother", "father", "mother_death_year", "father_death_year",
#'   "eldest_mother", "eldest_father", "husband", "wife", "sister", "brother", "children",
#'   "first_birth" (children by time since the first), "births", "last_birth" (the survival of last
#'   year's births), "marital_status" or "population".
#' @param preset The columns, codes and weight of a known source: "ipums" (IPUMS International),
#'   "dhs" or "mics6".
#' @param columns Your names for the variables, ours first, as in `c(mother_alive = "P12")`. Ours
#'   are `age` (in years), `sex`, `mother_alive`, `father_alive`, `spouse_alive`,
#'   `mother_death_year`, `father_death_year`, `eldest`, `children_born`, `children_surviving` or
#'   `children_dead`, `births` (in the last year), `last_birth_year`, `last_birth_month`,
#'   `births_surviving`, `last_birth_alive`, `years_since_first_birth`, `sisters_alive`,
#'   `sisters_dead`, `brothers_alive`, `brothers_dead`, `marital_status`, `all_women_factor` (100
#'   for no change) and `included` (a filter). A list of counts, such as sons and daughters, is
#'   added up. Histories take a list or a pattern such as `b3_*`: `birth_dates`, `child_alive`,
#'   `sibling_sex`, `sibling_alive`, `sibling_birth_date`, `sibling_death_date`. Their dates, and
#'   `first_birth_date`, `own_birth_date` and `interview_date`, are century month codes.
#' @param codes Your code or codes for each meaning: `alive`, `dead`, `male`, `female`, `single`,
#'   `ever_married`, and for the question's answers `unknown`, `not_asked` and `none`. A variable's
#'   name in front picks that variable, as in `age_unknown`, `eldest_yes` or `included_yes`. An
#'   empty cell has the code "blank". These outrank the preset's.
#' @param by The columns that tell populations apart, such as an area or a survey.
#' @param weights The column of sampling weights. By default the preset's, or none.
#' @param clusters The column of primary sampling units. The table then has jackknife replicates,
#'   from which the estimators take design-based standard errors. A preset does not set it, but a
#'   warning names the columns to give.
#' @param strata The column of sampling strata, within which clusters are told apart.
#' @param open_age The lower bound of the last, open age group: a multiple of 5.
#' @param encoding A file's encoding, such as "cp850", where it is neither Unicode nor
#'   Windows-1252.
#' @param progress Show the progress of a long run on a terminal.
#' @param errors "raise" stops at an undeclared code; "flag" blanks only the populations that have
#'   one.
#' @param date The month of the census or survey, such as "2010-06", where births or siblings are
#'   counted from dates and the records have no `interview_date`.
#' @param codebook The path of the IPUMS codebook or CSPro dictionary that describes a fixed-width
#'   `data` file. By default, the one of the same name beside a .dat file.
#' @returns A data frame. The `by` columns, `age`, weighted totals and `sample_size`, the effective
#'   number of people who answered. For kin and last births: `alive`, `dead`, `not_stated`, and
#'   `parent`, `spouse` or `sibling`. For the year of death, a row for each `death_year` with
#'   `dead`, and the age group's `alive`. For first births: `years_since_first_birth` in place of
#'   `age`, `women` (mothers), `children_born`, `children_surviving`. For children: `women`,
#'   `not_stated`, `childless`, `children_born`, `children_surviving`. For births: `women` and
#'   `births`, and with parities also `not_stated`, `childless`, `children_born`, `first_births`
#'   and `births_left_out` (of the women not stated). For marital status: `sex`, `respondents`,
#'   `single`, `not_stated`. For the population: `sex`, `population`. With `clusters`, each total X
#'   has replicates `X_r1`, `X_r2` and so on.
#' @seealso Reading, counting and saving: [decimal_date()], [read_data()], [read_result()],
#'   [template()], [write_result()]. Related: [joint_model()], [simulate_survey()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' # Made-up records: 1 is alive, 2 is dead and 9 is unknown
#' set.seed(1)
#' people <- data.frame(edad = sample(0:59, 5000, TRUE), cluster = sample(40, 5000, TRUE))
#' people$madre <- ifelse(runif(5000) < (people$edad / 65)^2.5, 2, 1)
#' counts <- tabulate_records(
#'   people,
#'   question = "mother",
#'   columns = c(age = "edad", mother_alive = "madre"),
#'   codes = list(alive = 1, dead = 2, unknown = 9),
#'   clusters = "cluster"
#' )
#' orphanhood(counts, mean_age = 27)
#' @export
tabulate_records <- function(data,
                             question,
                             preset = NULL,
                             columns = NULL,
                             codes = NULL,
                             by = NULL,
                             weights = NULL,
                             clusters = NULL,
                             strata = NULL,
                             open_age = 75,
                             encoding = NULL,
                             progress = TRUE,
                             errors = "raise",
                             date = NULL,
                             codebook = NULL) {
  forward("tabulate_records", match.call(), tables = "data", files = "codebook")
}
