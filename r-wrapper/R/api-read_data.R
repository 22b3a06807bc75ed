# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Read a table from a CSV file
#'
#' Read a table from a CSV file.
#'
#' @param path The file.
#' @returns A data frame. The table.
#' @examplesIf indirecta_available()
#' path <- tempfile(fileext = ".csv")
#' write.csv(load_example("honduras_1983"), path, row.names = FALSE)
#' read_data(path)
#' @export
read_data <- function(path) {
  forward("read_data")
}
