#' Work with an analysis
#'
#' [analyze()] returns a plain list of class `indirecta_analysis`, which survives [saveRDS()].
#' `$headline` has the figures that the sentences of `$findings` lead with, and `$table` those of
#' the published methods.
#' `$sensitivity`, `$checks`, `$choices` and `$skipped` are data frames, and `$results` holds each
#' step's own [indirecta_result]. [write_result()] saves the report as HTML, or all the tables as
#' xlsx.
#'
#' @param x,object An analysis.
#' @param name,i The name of a part.
#' @param row.names,optional,... Not used.
#' @returns `as.data.frame()` gives the table, and `summary()` the findings and the doubts that the
#'   checks raise.
#' @seealso [tidy.indirecta_analysis()], [coef.indirecta_analysis()] and
#'   [plot.indirecta_analysis()] for R's other generics.
#' @examplesIf indirecta_available()
#' analysis <- analyze(load_example("honduras_1972"))
#' summary(analysis)
#' @name indirecta_analysis
NULL

#' @rdname indirecta_analysis
#' @export
print.indirecta_analysis <- function(x, ...) {
  cat(printable(x$printed), "\n", sep = "")
  invisible(x)
}

#' @rdname indirecta_analysis
#' @export
`$.indirecta_analysis` <- function(x, name) {
  if (lacks_headline(x, name)) x[["headline"]] else NextMethod()
}

#' @rdname indirecta_analysis
#' @export
`[[.indirecta_analysis` <- function(x, i, ...) {
  if (lacks_headline(x, i)) call_core("analysis_headline", list(analysis = x)) else NextMethod()
}

# An analysis that an earlier release saved has none, and the core makes one from its table.
lacks_headline <- function(x, name) identical(name, "headline") && !"headline" %in% names(x)

#' @rdname indirecta_analysis
#' @export
as.data.frame.indirecta_analysis <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  x$table
}

#' @rdname indirecta_analysis
#' @export
summary.indirecta_analysis <- function(object, ...) {
  doubts <- object$checks[object$checks$status != "ok", c("survey", object$by, "text")]
  structure(
    list(title = object$title, findings = object$findings, doubts = doubts),
    class = "summary.indirecta_analysis"
  )
}

#' @export
print.summary.indirecta_analysis <- function(x, ...) {
  shown <- utils::head(x$doubts, 20)
  doubts <- trimws(do.call(paste, c(unname(shown), sep = ": ")), "left", "[: ]")
  cat(printable(x$title), "", strwrap(paste("-", printable(x$findings)), exdent = 2), sep = "\n")
  if (length(doubts) > 0) cat("", strwrap(paste("!", printable(doubts)), exdent = 2), sep = "\n")
  if (nrow(x$doubts) > nrow(shown)) cat("... (", nrow(x$doubts) - nrow(shown), ")\n", sep = "")
  invisible(x)
}
