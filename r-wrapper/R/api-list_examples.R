# Written by scripts/generate_r.py from the Python function. Do not edit.

#' List the example data
#'
#' List the example data.
#'
#' @returns A data frame. One row for each example: `name`, `title`, `citation`, `used_by` (a
#'   function that takes it), `standing`, `standing_note` and `corrections`.
#' @seealso Examples and published tables: [get_table()], [list_tables()], [load_example()].
#'   [indirecta-package] lists all the methods by subject.
#' @concept Examples and published tables
#' @examples
#' list_examples()[c("name", "used_by")]
#' @export
list_examples <- function() {
  native_list_examples()
}
