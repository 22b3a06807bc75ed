#' @details
#' Start with [orphanhood()] and [load_example()]. Every estimator returns an [indirecta_result].
#'
#' Data may be a data frame, tibble or data.table, or a file's path; dplyr groups serve as `by`.
#' Impossible input is an error of class `indirecta_input_error`. Blank or extrapolated estimates
#' give one warning of class `indirecta_warning`. If Python is not ready, the error has class
#' `indirecta_setup_error`: see [install_indirecta()].
#' @keywords internal
"_PACKAGE"
