# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Load published example data
#'
#' Load published example data.
#'
#' @param name A name from [list_examples()].
#' @returns A data frame. The data, with the column names that the estimators take. For a whole
#'   survey, which is used by [analyze()], it is instead the path of the survey file.
#' @seealso Examples and published tables: [get_table()], [list_examples()], [list_tables()].
#'   Related: [analyze()]. [indirecta-package] lists all the methods by subject.
#' @concept Examples and published tables
#' @examples
#' load_example("honduras_1983")
#'
#' # A whole survey is a file, for analyze().
#' writeLines(readLines(load_example("honduras_1972")))
#' @export
load_example <- function(name) {
  native_load_example(name)
}
