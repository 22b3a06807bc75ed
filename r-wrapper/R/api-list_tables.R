# Written by scripts/generate_r.py from the Python function. Do not edit.

#' List the coefficient tables
#'
#' List the coefficient tables.
#'
#' @returns A data frame. One row for each table: `name`, `title`, `citation`, `valid_range`,
#'   `standing` (scanned, transcribed, recalled, derived, one copy), `standing_note` and
#'   `corrections`.
#' @seealso Examples and published tables: [get_table()], [list_examples()], [load_example()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Examples and published tables
#' @examples
#' list_tables()[c("name", "standing")]
#' @export
list_tables <- function() {
  native_list_tables()
}
