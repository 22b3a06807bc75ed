#' Work with a result
#'
#' Every estimator returns a plain list of class `indirecta_result`, which survives [saveRDS()].
#' `$table` has one row for each estimate, `$parameters` one row for each population, `$notes`
#' explains the flags, `$account` says which of the input's rows, columns and ages were used, and
#' `$details` holds any further tables. It prints as in Python: the
#' answer first, and then the worksheet, within `getOption("width")`.
#'
#' @param x,object A result.
#' @param n The most rows to print.
#' @param row.names,optional,... Not used.
#' @returns `as.data.frame()` gives the table. `summary()` gives the range of each measure and the
#'   number of flagged rows. `as.numeric()` gives the main figure of each population.
#' @seealso [tidy.indirecta_result()], [coef.indirecta_result()], [predict.indirecta_result()] and
#'   [plot.indirecta_result()] for R's other generics, and [write_result()] to save it.
#' @examplesIf indirecta_available()
#' result <- orphanhood(load_example("honduras_1972_orphanhood"), mean_age = 26.92, date = 1972.67)
#' result
#' summary(result)
#' @name indirecta_result
NULL

error_suffixes <- c(std.error = "_se", conf.low = "_lower", conf.high = "_upper")

print_notes <- function(notes) {
  if (length(notes) > 0) {
    cat("", "Notes", strwrap(paste("-", printable(notes)), exdent = 2), sep = "\n")
  }
}

#' @rdname indirecta_result
#' @export
print.indirecta_result <- function(x, n = 60, ...) {
  sent <- x
  sent["replicates"] <- list(NULL)
  asked <- list(result = sent, rows = if (is.finite(n)) n, width = getOption("width"))
  laid_out <- function() {
    core(may_install = FALSE) # Printing a saved result is no reason to fetch anything.
    call_core("result_text", asked)
  }
  lines <- tryCatch(laid_out(), error = function(problem) NULL)
  if (is.null(lines)) print_parts(x, n) else cat(printable(lines), sep = "\n")
  invisible(x)
}

# The core lays a worksheet out. Without Python, or once a result is cut up, its parts still print.
print_parts <- function(x, n) {
  cat(printable(x$title), strwrap(printable(x$citation)), sep = "\n")
  for (name in c("table", "parameters")) {
    cat("\n$", name, "\n", sep = "")
    print(utils::head(x[[name]], n), digits = 4, row.names = FALSE)
  }
  print_notes(x$notes)
}

#' @rdname indirecta_result
#' @export
as.data.frame.indirecta_result <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  x$table
}

#' @rdname indirecta_result
#' @export
as.double.indirecta_result <- function(x, ...) {
  source <- if (x$estimate %in% names(x$parameters)) x$parameters else x$table
  as.double(source[[x$estimate]])
}

#' @rdname indirecta_result
#' @export
summary.indirecta_result <- function(object, ...) {
  long <- generics::tidy(object)
  by_term <- split(long$estimate, factor(long$term, unique(long$term)))
  statistic <- function(f) {
    vapply(by_term, function(x) if (all(is.na(x))) NA_real_ else f(x, na.rm = TRUE), 0)
  }
  ranges <- data.frame(
    term = names(by_term), lowest = statistic(min), mean = statistic(mean),
    highest = statistic(max), row.names = NULL
  )
  counts <- c(
    populations = nrow(object$parameters), rows = nrow(object$table),
    flagged = sum(nzchar(object$table$flag))
  )
  structure(
    list(title = object$title, counts = counts, ranges = ranges, notes = object$notes),
    class = "summary.indirecta_result"
  )
}

#' @export
print.summary.indirecta_result <- function(x, ...) {
  cat(printable(x$title), toString(paste0(names(x$counts), ": ", x$counts)), "", sep = "\n")
  print(x$ranges, digits = 4, row.names = FALSE)
  print_notes(x$notes)
  invisible(x)
}
