#' Work with a result
#'
#' Every estimator returns a plain list of class `indirecta_result`, which survives [saveRDS()].
#' `$table` has one row for each estimate, `$parameters` one row for each population, `$notes`
#' explains the flags, `$account` says which of the input's rows, columns and ages were used, and
#' `$details` holds any further tables.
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

# Of the error columns, only the main estimate's standard error is worth printing.
worksheet <- function(frame, x, all_errors) {
  errors <- outer(names(frame), c(error_suffixes, "_total_se"), paste0)
  errors <- errors[!grepl("_total_(lower|upper)$", errors)]
  shown <- lapply(setdiff(names(frame), errors), function(name) {
    with_error <- all_errors || name == x$estimate || !x$estimate %in% names(frame)
    c(name, if (with_error) intersect(paste0(name, "_se"), names(frame)))
  })
  frame <- frame[setdiff(unlist(shown), if (!any(nzchar(frame[["flag"]]))) "flag")]
  for (name in setdiff(names(frame), x$by)) {
    if (is.double(frame[[name]])) frame[[name]] <- rounded(frame[[name]])
    if (is.character(frame[[name]])) frame[[name]] <- printable(frame[[name]])
  }
  frame
}

rounded <- function(values) {
  known <- abs(values[is.finite(values)])
  decimals <- if (all(known %% 1 == 0)) 0 else if (mean(known) >= 10) 2 else 4
  ifelse(is.na(values), "", formatC(values, format = "f", digits = decimals))
}

print_notes <- function(notes, heading = "Notes") {
  if (length(notes) > 0) {
    cat("", heading, strwrap(paste("-", printable(notes)), exdent = 2), sep = "\n")
  }
}

#' @rdname indirecta_result
#' @export
print.indirecta_result <- function(x, n = 60, ...) {
  cat(printable(x$title), strwrap(printable(x$citation)), sep = "\n")
  parts <- c(x[c("table", "parameters")], x$details)
  for (name in names(parts)) {
    too_long <- name %in% names(x$details) && nrow(parts[[name]]) > 20
    shown <- utils::head(parts[[name]], if (too_long) 0 else n)
    if (nrow(shown) > 0) {
      cat("\n", if (name != "table") c(tools::toTitleCase(gsub("_", " ", name)), "\n"), sep = "")
      print(worksheet(shown, x, name == "parameters"), row.names = FALSE)
    }
    hidden <- nrow(parts[[name]]) - nrow(shown)
    if (hidden > 0) cat("\n", hidden, " more rows in ", name, ".\n", sep = "")
  }
  print_notes(setdiff(x$account, x$notes), "Input")
  print_notes(x$notes)
  invisible(x)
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
