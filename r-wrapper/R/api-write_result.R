# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Save a result, an analysis or a data frame
#'
#' A file that the result was read from is never written over. If the write fails, a file that was
#' already there is left whole.
#'
#' @param result A result, an analysis or a data frame.
#' @param path The file to write.
#' @param format "csv" (one table), "json" (the whole result, which [read_result()] opens), "xlsx"
#'   (a sheet for each table, a summary and a key), "table" (the printed worksheet) or "html" (a
#'   result's page, or an analysis's report). By default the file's ending decides.
#' @param part Write only this table: "table", "parameters" or one of the result's `details`. For
#'   an analysis, the name of any sheet of data in its workbook.
#' @param language For an analysis, "en", "es" or "fr" in place of the language that it was made
#'   in. For a result, the language of its page or workbook.
#' @returns Nothing. The file is written.
#' @seealso Reading, counting and saving: [decimal_date()], [read_data()], [read_result()],
#'   [tabulate_records()], [template()]. Related: [analyze()]. [indirecta-package] lists all the
#'   methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' write_result(orphanhood(load_example("honduras_1983")), tempfile(fileext = ".csv"))
#' @export
write_result <- function(result,
                         path,
                         format = NULL,
                         part = NULL,
                         language = NULL) {
  forward("write_result", match.call(), tables = "result", files = "path")
}
