# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Write a workbook to fill in with a survey's tables, for `analyze()`
#'
#' It has a sheet of instructions, one for the date and any choices, and one for each question.
#' Leave blank the sheets of the questions that were not asked.
#'
#' @param path The file to write. If it ends in .toml, it is a survey file that names tables or
#'   person records instead of holding them.
#' @param filled_with The name of an example of one survey, such as "honduras_1972", to fill the
#'   workbook with.
#' @param language The language of the instructions, sheets, headers and settings: "en", "es" or
#'   "fr".
#' @param overwrite Replace a file that is already there.
#' @returns Nothing. The file is written.
#' @seealso Reading, counting and saving: [decimal_date()], [read_data()], [read_result()],
#'   [tabulate_records()], [write_result()]. Related: [analyze()]. [indirecta-package] lists all
#'   the methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' workbook <- tempfile(fileext = ".xlsx")
#' template(workbook, filled_with = "honduras_1972")
#' summary(analyze(workbook))
#' @export
template <- function(path = "survey.xlsx",
                     filled_with = NULL,
                     language = "en",
                     overwrite = FALSE) {
  forward("template", match.call(), files = "path")
}
