#' Tidy a result or an analysis
#'
#' `tidy()` stacks the estimates with their intervals, and `glance()` gives one row for each
#' population.
#'
#' @param x A result or an analysis.
#' @param conf.int Whether to give the limits.
#' @param conf.level The coverage of the limits. They are not simply so many standard errors wide,
#'   so it must be the `confidence` with which `x` was made; any other is an error.
#' @param component For a result, "table" or "parameters": which of the two to stack. By default
#'   the one that holds the main estimate.
#' @param ... Not used.
#' @returns A data frame. `tidy()` has one row for each estimate and measure, with `term`,
#'   `estimate`, `std.error`, `conf.low`, `conf.high` and `flag`. Where the method's own error has
#'   been measured, `total.low` and `total.high` allow for that too. `glance()` has a result's
#'   parameters, or an analysis's main figures side by side, as in `e0_female`.
#' @seealso [indirecta_result], [coef.indirecta_result()] and [augment.indirecta_result()].
#' @examplesIf indirecta_available()
#' result <- orphanhood(load_example("honduras_1972_orphanhood"), mean_age = 26.92, date = 1972.67)
#' head(tidy(result))
#' glance(result)
#' @export
tidy.indirecta_result <- function(x, conf.int = TRUE, conf.level = NULL, # nolint
                                  component = NULL, ...) {
  check_level(x, conf.level = conf.level, ...)
  component <- match.arg(c(component, main_component(x))[1], c("table", "parameters"))
  with_limits(stacked(x, component), conf.int)
}

#' @rdname tidy.indirecta_result
#' @export
tidy.indirecta_analysis <- function(x, conf.int = TRUE, conf.level = NULL, ...) { # nolint
  check_level(x, conf.level = conf.level, ...)
  with_limits(by_measure(x$table, x$by), conf.int)
}

#' @rdname tidy.indirecta_result
#' @export
glance.indirecta_result <- function(x, ...) { # nolint: object_name_linter.
  check_level(x, ...)
  x$parameters
}

#' @rdname tidy.indirecta_result
#' @export
glance.indirecta_analysis <- function(x, ...) { # nolint: object_name_linter.
  figures <- if (nrow(x$headline) > 0) x$headline else x$table
  keys <- if (nrow(x$headline) > 0) x$by else c("survey", x$by)
  population <- row_ids(figures[keys])
  wide <- figures[!duplicated(population), keys, drop = FALSE]
  columns <- sub("_both$", "", paste(figures$measure, figures$sex, sep = "_"))
  for (column in unique(columns)) {
    own <- which(columns == column)
    wide[[column]] <- figures$estimate[own[match(unique(population), population[own])]]
  }
  without_row_names(wide)
}

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

common_indices <- c("level", "e25", "q15_50", "q15_60", "q30_60", "q0_1", "q0_5")
total_suffixes <- c(total.low = "_total_lower", total.high = "_total_upper")

confidence_of <- function(x) c(x[["confidence"]], x[["settings"]][["confidence"]], 0.95)[1]

# Generics differ in what they call the coverage, and `...` would swallow the other names.
level_names <- c("level", "conf.level", "conf_level", "confidence")

check_level <- function(x, ...) {
  given <- Filter(Negate(is.null), list(...))
  for (argument in intersect(names(given), level_names)) {
    level <- given[[argument]]
    if (!isTRUE(all.equal(level, confidence_of(x), check.attributes = FALSE))) {
      input_error(
        argument, " is ", deparse1(level), ", but these intervals cover ", confidence_of(x),
        ". Estimate again with confidence = ", deparse1(level), "."
      )
    }
  }
}

with_limits <- function(long, wanted) {
  if (isFALSE(wanted)) long[!grepl("^(conf|total)[.](low|high)$", names(long))] else long
}

main_component <- function(x) if (x$estimate %in% names(x$table)) "table" else "parameters"

is_by_measure <- function(table) all(c("measure", "estimate") %in% names(table))

without_row_names <- function(frame) `row.names<-`(frame, NULL)

# Rows that are alike get the same number, counted from 1 in order of appearance.
row_ids <- function(frame) {
  ids <- rep(1L, nrow(frame))
  for (column in frame) {
    pairs <- ids * (nrow(frame) + 1) + match(column, unique(column))
    ids <- match(pairs, unique(pairs))
  }
  ids
}

# The fewest leading columns that tell a table's rows apart, after those in `by`.
row_keys <- function(table, by) {
  keys <- by
  measured <- sub("_se$", "", grep("_se$", names(table), value = TRUE))
  values <- c(measured, outer(measured, error_suffixes, paste0), "flag")
  for (name in setdiff(names(table), c(by, values))) {
    before <- max(row_ids(table[keys]), 0)
    if (before == nrow(table)) break
    if (max(row_ids(table[c(keys, name)])) > before) keys <- c(keys, name)
  }
  keys
}

# One row for each row and term of a result's table or parameters.
stacked <- function(x, component, terms = NULL) {
  table <- x[[component]]
  if (is_by_measure(table)) {
    long <- by_measure(table, x$by)
    return(if (is.null(terms)) long else without_row_names(long[long$term %in% terms, ]))
  }
  if (is.null(terms)) {
    with_errors <- sub("_se$", "", grep("(?<!_total)_se$", names(table), perl = TRUE, value = TRUE))
    terms <- c(coefficient_terms(x), x$estimate, common_indices, with_errors)
    terms <- c(x$estimate, setdiff(terms, x$by))
  }
  terms <- intersect(terms, names(table))
  places <- c("age", "from_age", "to_age", "date", "date_from", "date_to")
  keys <- c(x$by, places, row_keys(table[setdiff(names(table), terms)], x$by))
  keys <- setdiff(intersect(keys, names(table)), c("term", "estimate"))
  suffixes <- c(error_suffixes, if (any(grepl("_total_lower$", names(table)))) total_suffixes)
  long <- table[rep(seq_len(nrow(table)), length(terms)), c(keys, "flag"), drop = FALSE]
  long$term <- rep(terms, each = nrow(table))
  suffixes <- c(estimate = "", suffixes)
  for (name in names(suffixes)) {
    headers <- paste0(terms, suffixes[[name]], recycle0 = TRUE)
    long[[name]] <- as.double(unlist(lapply(headers, column_or_na, table = table)))
  }
  without_row_names(long[c(keys, "term", names(suffixes), "flag")])
}

column_or_na <- function(name, table) {
  if (name %in% names(table)) table[[name]] else rep(NA_real_, nrow(table))
}

# A table that has a row for each measure already, with the names that broom uses.
by_measure <- function(table, by) {
  keys <- intersect(c("survey", by, "sex", "source", "age", "date"), names(table))
  values <- c(estimate = "estimate", std.error = "se", conf.low = "lower", conf.high = "upper")
  if ("total_lower" %in% names(table)) {
    values <- c(values, total.low = "total_lower", total.high = "total_upper")
  }
  long <- table[keys]
  long$term <- as.character(table$measure)
  long[names(values)] <- lapply(values, column_or_na, table)
  long$flag <- table$flag
  long
}
