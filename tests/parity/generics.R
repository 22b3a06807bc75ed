# Whatever method made a result, R's generics must work on it and agree with each other.

check_generics <- function(x) {
  long <- tidy(x)
  estimates <- coef(x)
  stopifnot(
    "tidy() has rows and broom's columns" = nrow(long) > 0 && is.double(long$estimate) &&
      all(c(x$by, "term", "std.error", "conf.low", "conf.high", "flag") %in% names(long)),
    "glance() has the populations" = nrow(glance(x)) > 0 && all(x$by %in% names(glance(x))),
    "coef() has names" = is.double(estimates) && length(names(estimates)) > 0,
    "confint() has the rows of coef()" = identical(rownames(confint(x)), names(estimates)),
    "the plot's marks know their populations" =
      all(vapply(x$by, function(by) all(autoplot(x)$data[[by]] %in% x$table[[by]]), NA))
  )
  if (inherits(x, "indirecta_result")) check_fitted(x, estimates)
  "sound"
}

check_fitted <- function(x, estimates) {
  fitted <- augment(x)$.fitted
  covariance <- vcov(x)
  correlation <- covariance / sqrt(outer(diag(covariance), diag(covariance)))
  stopifnot(
    "vcov() has the rows of coef()" = identical(rownames(covariance), names(estimates)),
    "vcov() holds covariances" = all(abs(correlation[is.finite(correlation)]) < 1 + 1e-6),
    "augment() has the table's rows" = length(fitted) == nrow(x$table),
    "augment() has the main estimate" =
      isTRUE(all.equal(fitted, c(x$table[[x$estimate]], fitted)[seq_along(fitted)])),
    "predict() finds each row" = isTRUE(all.equal(suppressWarnings(predict(x, x$table)), fitted))
  )
}
