skip_without_python()

result <- adult_result()

test_that("errors and warnings are R conditions", {
  data <- load_example("honduras_1983")
  expect_error(orphanhood(data, family = "weast"), "weast", class = "indirecta_input_error")
  expect_error(orphanhood(data, mean_age = NA), "one number", class = "indirecta_input_error")
  expect_warning(orphanhood(data, mean_age = 28), "no_date", class = "indirecta_warning")
  data$nested <- as.list(data$age)
  expect_error(orphanhood(data), "nested", class = "indirecta_input_error")
})

test_that("a result prints as a worksheet and summarises", {
  expect_output(print(result), "Manual X regression.*survival_se.*Parameters")
  expect_output(print(summary(result)), "populations: 1, rows: 7, flagged: 0")
})

test_that("a result prints its answer first, within the width", {
  withr::local_options(width = 50)
  lines <- utils::capture.output(print(result))
  expect_lte(max(nchar(lines)), 50)
  expect_lt(grep("^Probability of dying", lines)[1], grep("^Worksheet", lines))
  expect_match(lines, "^15-19 ", all = FALSE)
})

test_that("a result that the core cannot lay out still prints", {
  result$chart <- NULL
  expect_output(print(result), "Manual X regression.*survival_se.*mean_age")
})

test_that("a diagnostic plot names its ages and shows the answer", {
  drawn <- autoplot(growth_balance(load_example("el_salvador_1961")))
  expect_match(drawn$labels$subtitle, "^Completeness of recorded deaths: 0[.]")
  expect_true("60+" %in% ggplot2::layer_data(drawn, length(drawn$layers))$label)
})

test_that("as.data.frame, tidy and glance give the tables", {
  expect_identical(as.data.frame(result), result$table)
  expect_identical(glance(result)$mean_age, 26.92)
  levels <- subset(tidy(result), term == "level")
  expect_identical(levels$estimate, result$table$level)
  expect_identical(levels$conf.low, result$table$level_lower)
})

test_that("a result survives saveRDS and still plots", {
  path <- withr::local_tempfile()
  saveRDS(result, path)
  expect_identical(readRDS(path), result)
  drawn <- autoplot(readRDS(path), "e25")
  expect_s3_class(drawn, "ggplot")
  expect_identical(drawn$data$y, result$table$e25)
})

test_that("a result renders in knitr", {
  text <- knitr::knit(text = c("```{r}", "result", "```"), quiet = TRUE, envir = environment())
  expect_match(text, "Manual X regression")
})

test_that("a result with nothing to draw still plots, and says so", {
  data <- load_example("honduras_1983")
  blank <- suppressWarnings(orphanhood(data, method = "brass_hill", mean_age = 31))
  expect_match(ggplot2::ggplot_build(autoplot(blank))$plot$labels$caption, "no estimates to draw")
})

test_that("a result prints without Python, and does not set it up", {
  real <- indirecta:::core
  withr::defer(utils::assignInNamespace("core", real, "indirecta"))
  may_have_installed <- FALSE
  absent <- function(may_install = TRUE) {
    may_have_installed <<- may_have_installed || may_install
    stop("No Python.")
  }
  utils::assignInNamespace("core", absent, "indirecta")
  expect_output(print(result), "$parameters", fixed = TRUE)
  expect_false(may_have_installed)
})
