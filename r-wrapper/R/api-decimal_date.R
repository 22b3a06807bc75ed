# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Turn a date into a decimal year
#'
#' A day counts from its middle: year + (day of the year - 0.5) / days in the year. A year and
#' month, such as 1983-10, count from the middle of the month.
#'
#' @param date A date, an ISO string such as "1968-12-05", or a decimal year, which is kept as it
#'   is.
#' @returns A number. The decimal year.
#' @references Feeney (1977), Esquema 3, which takes every year to have 365 days.
#' @seealso Reading, counting and saving: [read_data()], [read_result()], [tabulate_records()],
#'   [template()], [write_result()]. [indirecta-package] lists all the methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' decimal_date(as.Date("1968-12-05"))
#' @export
decimal_date <- function(date) {
  forward("decimal_date", match.call())
}
