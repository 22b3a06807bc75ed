# A file that needs the core starts with this. It installs nothing.
skip_without_python <- function() {
  testthat::skip_if_not(suppressMessages(indirecta_available()), "Python is not set up")
}

mothers <- load_example("honduras_1972_orphanhood")

adult_result <- function(...) orphanhood(mothers, mean_age = 26.92, date = 1972.67, ...)

children_result <- function() {
  child_mortality(load_example("honduras_1972_children"), by = "residence", date = 1972.67)
}

expect_input_error <- function(code, text) {
  testthat::expect_error(code, text, fixed = TRUE, class = "indirecta_input_error")
}
