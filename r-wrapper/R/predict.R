#' Read a result at given dates or ages
#'
#' A trend from [fit_trend()] can be read at any `date`. Any other result gives its main estimate
#' for the rows of its table that `newdata` names, such as a life table's `lx` at an `age`. Nothing
#' is interpolated between those rows.
#'
#' @param object,x A result.
#' @param newdata,data A data frame with the `by` columns, and `date` for a trend or else the
#'   columns that tell the table's rows apart, usually `age`. An age group may be a label such as
#'   "15-19". By default the result's own table.
#' @param se.fit Whether to give the standard errors too.
#' @param interval "confidence" adds the limits, which hold sampling error only, or for a trend
#'   the scatter of its estimates.
#' @param level The coverage of the limits. It must be the `confidence` with which `object` was
#'   made; any other is an error.
#' @param ... Not used.
#' @returns `predict()` gives a vector, a matrix of `fit`, `lwr` and `upr`, or a list with `fit`
#'   and `se.fit`, as for [stats::lm()]. `augment()` gives the data with `.fitted`, `.se.fit`,
#'   `.lower` and `.upper`, and for a trend `.resid`. A row that has no estimate gets `NA`.
#' @seealso [indirecta_result], [coef.indirecta_result()] and [tidy.indirecta_result()].
#' @examplesIf indirecta_available()
#' mothers <- load_example("honduras_1972_orphanhood")
#' adults <- orphanhood(mothers, mean_age = 26.92, date = 1972.67)
#' augment(adults, mothers)
#' predict(fit_trend(adults), data.frame(date = c(1960, 1962)), interval = "confidence")
#' @importFrom stats predict
#' @export
predict.indirecta_result <- function(object, newdata = NULL, se.fit = FALSE, # nolint
                                     interval = c("none", "confidence"), level = NULL, ...) {
  check_level(object, level = level, ...)
  refuse_loose_columns(object, ...)
  rows <- fitted_rows(object, newdata)
  if (isTRUE(attr(rows, "unmatched") > 0)) {
    warn(attr(rows, "unmatched"), " rows of newdata are not in the result's table, and get NA.")
  }
  fit <- switch(match.arg(interval),
    none = rows$estimate,
    confidence = cbind(fit = rows$estimate, lwr = rows$conf.low, upr = rows$conf.high)
  )
  if (se.fit) list(fit = fit, se.fit = rows$std.error) else fit
}

#' @rdname predict.indirecta_result
#' @export
augment.indirecta_result <- function(x, data = NULL, newdata = data, ...) { # nolint
  check_level(x, ...)
  refuse_loose_columns(x, ...)
  rows <- fitted_rows(x, newdata)
  frame <- if (is.null(newdata)) x$table else newdata
  frame[c(".fitted", ".se.fit", ".lower", ".upper")] <- rows[c("estimate", names(error_suffixes))]
  if (is_trend(x) && is.numeric(frame[[x$settings$index]])) {
    frame$.resid <- frame[[x$settings$index]] - frame$.fitted
  }
  frame
}

#' @importFrom generics augment
#' @export
generics::augment

# predict(trend, date = 1970) would otherwise answer for the table's own dates.
refuse_loose_columns <- function(x, ...) {
  if (length(loose <- intersect(names(list(...)), c(names(x$table), "data"))) > 0) {
    example <- if (loose[1] == "data") loose[1] else paste0("data.frame(", loose[1], " = ...)")
    input_error(loose[1], " is not an argument. Give newdata = ", example, ".")
  }
}

# The main estimate and its errors, for each row of `newdata` or else of the table.
fitted_rows <- function(x, newdata) {
  if (!is.null(newdata)) newdata <- as_newdata(newdata, x)
  if (is_trend(x)) {
    return(trend_rows(x, newdata))
  }
  table <- x[[main_component(x)]]
  rows <- stacked(x, main_component(x), if (!is_by_measure(table)) x$estimate)
  if (is.null(newdata) && main_component(x) == "table") {
    return(rows)
  }
  keys <- row_keys(table, x$by)
  places <- matching_rows(if (is.null(newdata)) x$table else newdata, table, keys)
  structure(rows[places, ], unmatched = sum(is.na(places)))
}

as_newdata <- function(newdata, x) {
  if (!is.list(newdata) || is.null(names(newdata))) {
    example <- if (is_trend(x)) "date = 1970" else "age = 20"
    input_error("newdata must be a data frame, as in data.frame(", example, ").")
  }
  if (is.data.frame(newdata)) newdata else data.frame(newdata, check.names = FALSE)
}

trend_rows <- function(x, newdata) {
  dates <- if (is.null(newdata)) x$table else newdata
  require_columns(dates, c(x$by, "date"))
  places <- matching_rows(dates, x$parameters, x$by)
  years <- dates$date
  if (!is.numeric(years)) {
    distinct <- unique(years[!is.na(years)])
    if (is.factor(distinct)) distinct <- as.character(distinct)
    years <- vapply(as.list(distinct), decimal_date, 0)[match(years, distinct)]
  }
  known <- !is.na(places) & !is.na(years)
  trend <- x$parameters[places[known], , drop = FALSE]
  beyond <- years[known] < trend$first_date | years[known] > trend$last_date
  if (!is.null(newdata) && any(beyond, na.rm = TRUE)) {
    warn("beyond_estimates: the trend is read at a date outside the estimates.")
  }
  trend$date <- years[known]
  rows <- call_core("trend_at", list(result = x, dates = trend[c(x$by, "date")]))
  structure(rows[match(seq_along(known), which(known)), ], unmatched = sum(is.na(places)))
}

require_columns <- function(frame, columns) {
  if (length(lacking <- setdiff(columns, names(frame))) > 0) {
    input_error("newdata needs the column ", toString(lacking), ".")
  }
}

# For each row of `frame`, the row of `table` with the same `keys`.
matching_rows <- function(frame, table, keys) {
  require_columns(frame, keys)
  both <- data.frame(row.names = seq_len(nrow(table) + nrow(frame)))
  for (key in keys) {
    given <- frame[[key]]
    labels <- attr(given, "labels", exact = TRUE)
    if (is.factor(table[[key]]) && !is.null(labels)) given <- names(labels)[match(given, labels)]
    given <- as.character(given)
    if (key == "age" && is.numeric(table$age)) given <- sub("^\\D*0*(\\d+)\\D.*$", "\\1", given)
    both[[key]] <- c(as.character(table[[key]]), given)
  }
  ids <- row_ids(both)
  match(ids[nrow(table) + seq_len(nrow(frame))], ids[seq_len(nrow(table))])
}
