# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Open a result or an analysis that was saved as JSON
#'
#' Open a result or an analysis that was saved as JSON.
#'
#' @param path A file from [write_result()], or from a command with `--format json`.
#' @returns An [indirecta_result]. The result as it was saved, or the analysis.
#' @seealso Reading, counting and saving: [decimal_date()], [read_data()], [tabulate_records()],
#'   [template()], [write_result()]. [indirecta-package] lists all the methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' path <- tempfile(fileext = ".json")
#' write_result(model_life_table(level = 13), path)
#' read_result(path)
#' @export
read_result <- function(path) {
  forward("read_result", match.call(), files = "path")
}
