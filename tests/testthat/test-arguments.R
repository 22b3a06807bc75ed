skip_without_python()

test_that("messages use R's words", {
  expect_input_error(orphanhood(mothers, mean_age = NA), "not NA.")
  expect_input_error(orphanhood(mothers, mean_age = c(26, 27.5)), "c(26, 27.5)")
  expect_input_error(adult_result(family = NULL), "family NULL.")
  expect_input_error(adult_result(parent = TRUE), "parent TRUE.")
  expect_input_error(adult_result(extrapolate = "yes"), "TRUE or FALSE, not 'yes'")
  expect_input_error(orphanhood(NULL), "a data frame or a path, not NULL.")
  expect_input_error(analyze(mothers), "not one data frame")
  expect_input_error(adult_result(parent = "None"), "'None'")
  expect_input_error(orphanhood(mean_age = 27), "data is missing")
})

test_that("what cannot be taken is named, with what to do", {
  expect_input_error(orphanhood(as.matrix(mothers[-1])), "data is of class matrix")
  expect_input_error(orphanhood(table(mothers$age)), "data is of class table")
  expect_input_error(orphanhood(stats::df), "data is of class function")
  expect_input_error(adult_result(by = ~ log(area)), "by is the formula ~log(area)")
})

test_that("a formula names columns", {
  children <- load_example("honduras_1972_children")
  expect_identical(child_mortality(children, by = ~residence, date = 1972.67), children_result())
})

test_that("arguments pass through dots, do.call and lapply", {
  expected <- adult_result()
  results <- lapply(list(mothers), orphanhood, mean_age = 26.92, date = 1972.67)
  expect_identical(results[[1]], expected)
  expect_identical(do.call(orphanhood, list(mothers, mean_age = 26.92, date = 1972.67)), expected)
})

test_that("an RDS file serves as a table", {
  path <- withr::local_tempfile(fileext = ".RDS")
  expect_input_error(orphanhood(path), "readRDS()")
  saveRDS(mothers, path)
  expect_identical(orphanhood(path, mean_age = 26.92, date = 1972.67), adult_result())
  expect_input_error(write_result(adult_result(), path), "saveRDS()")
})

test_that("R expands the home folder, and only in paths", {
  expect_identical(file_path("~/r.csv"), path.expand("~/r.csv"))
  expect_identical(table_or_path(list(mother = "~/m.csv")), list(mother = path.expand("~/m.csv")))
  area <- orphanhood(cbind(mothers, area = "~"), by = "area", mean_age = 27)$parameters$area
  expect_identical(area, "~")
})
