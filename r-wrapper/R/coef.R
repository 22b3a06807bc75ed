#' Estimates, their intervals and their covariances
#'
#' The coefficients of a result are those of its model: `alpha` and `beta` for a logit life table or
#' a Gompertz curve, the `level` of a model life table, and for a trend its index at `date` and its
#' `slope` in log odds. Any other method's are its main estimates, one for each row or population.
#' Those of an analysis are the figures in its table.
#'
#' `vcov()` takes populations to be independent samples. That is not so of those that share
#' clusters or respondents, such as the two sexes of a household survey. A covariance that the
#' result does not hold is `NA`, and so are all errors if the data had no counts.
#'
#' @param object A result or an analysis.
#' @param parm Coefficients, by name or number; or other measures of the table or the parameters,
#'   such as "q15_60" or "e0".
#' @param level The coverage of the limits. It must be the `confidence` with which `object` was
#'   made; any other is an error.
#' @param ... Not used.
#' @returns `coef()` gives a named vector. Where there are several rows, a name says which, as in
#'   `q[urban, 20]`. `confint()` gives a matrix of the lower and upper limits, and `vcov()` the
#'   matrix of covariances. Neither allows for a method's own error; see [tidy.indirecta_result()]
#'   for that, and for the flags.
#' @seealso [indirecta_result] and [predict.indirecta_result()].
#' @examplesIf indirecta_available()
#' adults <- orphanhood(load_example("honduras_1972_orphanhood"), mean_age = 26.92, date = 1972.67)
#' confint(adults, "q15_60")
#' women <- fit_life_table(adults, l2 = 0.85)
#' coef(women)
#' vcov(women)
#' @importFrom stats coef confint vcov
#' @export
coef.indirecta_result <- function(object, parm = NULL, ...) {
  rows <- coefficient_rows(object, parm)
  stats::setNames(rows$estimate, rows$name)
}

#' @rdname coef.indirecta_result
#' @export
coef.indirecta_analysis <- coef.indirecta_result

#' @rdname coef.indirecta_result
#' @export
confint.indirecta_result <- function(object, parm = NULL, level = NULL, ...) {
  check_level(object, level = level, ...)
  rows <- coefficient_rows(object, parm)
  tails <- format(50 + c(-50, 50) * confidence_of(object), trim = TRUE, digits = 3)
  matrix(c(rows$conf.low, rows$conf.high), ncol = 2, dimnames = list(rows$name, paste(tails, "%")))
}

#' @rdname coef.indirecta_result
#' @export
confint.indirecta_analysis <- confint.indirecta_result

#' @rdname coef.indirecta_result
#' @export
vcov.indirecta_result <- function(object, ...) {
  rows <- coefficient_rows(object)
  if (nrow(rows) > 5000) {
    input_error(
      "A matrix for ", nrow(rows), " coefficients is too large. Estimate fewer populations at a ",
      "time, or take std.error from tidy()."
    )
  }
  population <- row_ids(rows[object$by])
  terms <- unique(rows$term)
  within <- NA_real_
  if (identical(terms, object$estimate) && identical(object$replicates[[1]], rows$estimate)) {
    within <- tcrossprod(as.matrix(object$replicates[-1]) - rows$estimate)
  } else if (length(terms) == 2 && !is_by_measure(object$table)) {
    within <- call_core("coefficient_covariances", list(result = object))[population]
  }
  covariance <- matrix(within, nrow(rows), nrow(rows), dimnames = list(rows$name, rows$name))
  covariance[outer(population, population, "!=")] <- 0
  diag(covariance) <- rows$std.error^2
  covariance[is.na(outer(rows$std.error, rows$std.error))] <- NA
  covariance
}

is_trend <- function(x) identical(x[["function"]], "fit_trend")

coefficient_terms <- function(x) {
  parameters <- names(x$parameters)
  if (is_trend(x)) {
    c(x$settings$index, "slope")
  } else if (all(c("alpha", "beta") %in% parameters) && !is_by_measure(x$table)) {
    c("alpha", "beta")
  } else if (x$estimate == "lx" && "level" %in% parameters) {
    "level"
  } else {
    x$estimate
  }
}

# Stacked rows with a `name`, for the coefficients or for those that `parm` picks.
coefficient_rows <- function(x, parm = NULL) {
  rows <- if (is_by_measure(x$table)) named(by_measure(x$table, x$by), x$by) else term_rows(x)
  if (is.null(parm)) {
    return(rows)
  }
  if (is.numeric(parm) || is.logical(parm)) {
    return(rows[parm, ])
  }
  columns <- c("name", "estimate", names(error_suffixes))
  picked <- lapply(parm, function(one) {
    found <- rows[rows$name == one | rows$term == one, ]
    if (nrow(found) == 0 && one %in% measures_of(x)) found <- term_rows(x, one)
    if (nrow(found) == 0) {
      known <- toString(utils::head(unique(c(rows$term, measures_of(x))), 30))
      input_error("There is no coefficient or measure '", one, "'. Use one of: ", known, ".")
    }
    found[columns]
  })
  do.call(rbind, picked)
}

measures_of <- function(x) {
  tables <- c(if (!is_by_measure(x$table)) x$table, x[["parameters"]])
  names <- setdiff(names(Filter(is.numeric, tables)), x$by)
  names[!grepl("_(se|lower|upper)$", names)]
}

term_rows <- function(x, terms = coefficient_terms(x)) {
  in_table <- all(terms %in% names(x$table))
  is_main <- identical(terms, x$estimate) && in_table
  component <- if (!is_main && all(terms %in% names(x$parameters))) "parameters" else "table"
  named(stacked(x, component, terms), x$by, row_keys(x[[component]], x$by))
}

# A name holds the population's labels, and what else it takes to tell a term's rows apart.
named <- function(rows, by, keys = NULL) {
  places <- names(rows)[seq_len(match("term", names(rows)) - 1)]
  keys <- if (is.null(keys)) {
    setdiff(row_keys(rows[c("term", places)], c("term", by)), "term")
  } else {
    intersect(keys, places)
  }
  labels <- lapply(rows[keys], function(key) if (is.numeric(key)) round(unclass(key), 2) else key)
  labels <- do.call(paste, c(unname(labels), sep = ", "))
  rows$name <- make.unique(if (length(keys) > 0) paste0(rows$term, "[", labels, "]") else rows$term)
  rows
}
