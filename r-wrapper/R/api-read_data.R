# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Read a table from a CSV, TSV, xlsx, xls, ods, Stata, SPSS or Parquet file
#'
#' Every function that is given a path reads it this way, so call this one only to see the table or
#' to give an option. The options are needed only where a file is ambiguous, and then the error
#' names the one to give.
#'
#' Titles, empty rows and source notes are left out, and so are totals, once checked, and people of
#' unknown age. Ages across the top are turned into rows. A dash is zero, a name on an area's first
#' row holds for all its rows, and codes keep their leading zeros. Sexes across the columns, long
#' tables and women by number of children stay as they are until an estimator reshapes them. A file
#' may have 250 MB and 20 million cells.
#'
#' @param path The file.
#' @param sheet A workbook's sheet, by name or by position from 1. By default the only one with a
#'   table. Name several if one question is spread over them.
#' @param header_row The row of the file that has the column names, counted from 1. By default it
#'   is found.
#' @param encoding A text file's encoding, such as "cp850". UTF-8, UTF-16 and Windows-1252 are
#'   recognised.
#' @param delimiter What separates a text file's cells: one character, or "tab". By default it is
#'   found.
#' @param decimal The file's decimal mark, "." or ",". It settles numbers such as 1.586 and 1,586.
#' @param thousands The file's thousands mark, "." or ",". It settles the same numbers.
#' @param check_totals Whether a file's Total rows must equal the sums of their age groups.
#' @param cells The block that holds the table and its header, such as "B4:H20". By default it is
#'   found. Give several blocks, or one for each sheet, if one question is spread over them.
#' @param open_parity Where women are classed by number of children, the mean of those in the open
#'   class, such as 11.2 for "10 or more". By default the class's lowest number, with a warning.
#' @returns A data frame. The table, under the file's own headers. Notes on what was done go with
#'   it, as the attribute `indirecta_notes`, and so reach the notes of a result. The attribute
#'   `indirecta_account` adds where the table stood and what each column holds.
#' @seealso Reading, counting and saving: [decimal_date()], [read_result()], [tabulate_records()],
#'   [template()], [write_result()]. [indirecta-package] lists all the methods by subject.
#' @concept Reading counting and saving
#' @examplesIf indirecta_available()
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Edad;Madre viva;Madre muerta", "15 a 19;2.945;226", "20 a 24;2.115;296"), path)
#' data <- read_data(path)
#' attr(data, "indirecta_account")
#' orphanhood(data, mean_age = 26.92)
#' @export
read_data <- function(path,
                      sheet = NULL,
                      header_row = NULL,
                      encoding = NULL,
                      delimiter = NULL,
                      decimal = NULL,
                      thousands = NULL,
                      check_totals = TRUE,
                      cells = NULL,
                      open_parity = NULL) {
  forward("read_data", match.call(), files = "path")
}
