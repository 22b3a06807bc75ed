# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Get a table of coefficients
#'
#' Get a table of coefficients.
#'
#' @param name A name from [list_tables()], which also says where the figures come from.
#' @returns A data frame. The table as it is stored.
#' @seealso Examples and published tables: [list_examples()], [list_tables()], [load_example()].
#'   Related: [orphanhood()], [widowhood()]. [indirecta-package] lists all the methods by subject.
#' @concept Examples and published tables
#' @examples
#' get_table("manual_x_orphanhood")
#' @export
get_table <- function(name) {
  native_get_table(name)
}
