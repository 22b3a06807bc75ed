skip_without_python()

counts <- load_example("honduras_1972_orphanhood")[4:10, c("age", "alive", "dead")]
estimate <- function(data, ...) orphanhood(data, mean_age = 26.92, date = 1972.67, ...)$table
expected <- estimate(counts)

test_that("tibbles, data.tables and factors give the same table", {
  expect_identical(estimate(tibble::as_tibble(counts)), expected)
  expect_identical(estimate(data.table::as.data.table(counts)), expected)
  factors <- transform(counts, age = factor(age, rev(age)), dead = factor(dead))
  expect_identical(estimate(factors), expected)
})

test_that("dplyr groups serve as by", {
  areas <- rbind(cbind(area = "a", counts), cbind(area = "b", counts))
  expect_identical(estimate(dplyr::group_by(areas, area)), estimate(areas, by = "area"))
})

test_that("labels of every type come back as they went, NA included", {
  labels <- list(
    c("Atl\u00e1ntida", NA), c("NA", NA), c(1L, NA), c(FALSE, NA), c(0.1, NA), c("007", "010"),
    factor(c("z", "a"), c("z", "unused", "a")), ordered(c("low", NA)),
    as.Date(c("1883-10-16", NA)), c(iconv("Cop\u00e1n", "UTF-8", "latin1"), "Yoro")
  )
  for (area in labels) {
    data <- data.frame(area = area, age = 20, proportion_alive = 0.9)
    expect_identical(estimate(data, by = "area")$area, area)
  }
})

test_that("an integer NA and an SPSS user-missing code are missing, not numbers", {
  with_na <- transform(counts, dead = replace(dead, 2, NA))
  with_code <- counts
  with_code$dead <- haven::labelled_spss(replace(counts$dead, 2, 999L), c(unknown = 999L), 999L)
  expect_identical(is.na(estimate(with_na)$survival), seq_len(7) == 2)
  expect_identical(estimate(with_code), estimate(with_na))
})

test_that("haven labels name ages and areas", {
  data <- counts
  data$age <- haven::labelled(1:7, stats::setNames(1:7, counts$age))
  data$area <- haven::labelled(rep(2, 7), c(urban = 1, rural = 2))
  table <- estimate(data, by = "area")
  expect_identical(table[-1], expected)
  expect_identical(table$area, factor(rep("rural", 7), c("urban", "rural")))
})

test_that("a frame of one row is a frame", {
  expect_equal(estimate(counts[1, ]), expected[1, ])
})

test_that("arguments may be dates, named numbers and named vectors", {
  data <- stats::setNames(counts, c("age", "x", "dead"))
  result <- orphanhood(
    data,
    mean_age = c(m = 26.92), date = as.Date("1983-10-16"), columns = c(alive = "x")
  )
  expect_equal(result$parameters$date, 1983 + 288.5 / 365)
  expect_identical(result$table$survival, expected$survival)
})

test_that("a long result comes back whole, also in the file of a longer one", {
  for (count in c(5000, 4500, 1500)) {
    names <- c(sprintf("\u00c1rea %04d", 2:count), NA)
    many <- cbind(area = rep(names, each = 7), counts, row.names = NULL)
    table <- estimate(many[rev(seq_len(nrow(many))), ], by = "area")
    expect_identical(table$area, many$area)
    expect_equal(utils::tail(table[-1], 7), expected, ignore_attr = "row.names")
  }
  expect_length(list.files(tempdir(), "^indirecta-reply"), 1)
})

test_that("many areas come back as they went, as factors or numbers too", {
  names <- sprintf("\u00c1rea %d", 300:1)
  factors <- list(factor(c(names, NA), c("unused", names)), ordered(names, names))
  for (area in c(factors, list(1:300))) {
    many <- cbind(area = rep(area, each = 7), counts, row.names = NULL)
    result <- orphanhood(many, mean_age = 26.92, date = 1972.67, by = "area")
    expect_identical(result$table$area, many$area)
    expect_identical(result$parameters$area, area)
    expect_identical(result$table$flag, rep(expected$flag, length(area)))
    expect_identical(result$parameters$family, rep("west", length(area)))
  }
})

test_that("a factor's level of NA is missing", {
  data <- data.frame(area = factor(c("a", NA), c(NA, "a"), exclude = NULL), age = 20, alive = 9)
  expect_identical(estimate(cbind(data, dead = 1), by = "area")$area, factor(c("a", NA)))
})

test_that("a factor is read by its labels when two levels have the same one", {
  area <- structure(c(1:3, NA), levels = c("b", "a", "b"), class = "factor")
  data <- data.frame(area, age = c(20, 20, 25, 20), proportion_alive = c(0.9, 0.8, 0.85, 0.7))
  as_one <- transform(data, area = factor(c("b", "a", "b", NA), c("b", "a")))
  expect_identical(estimate(data, by = "area"), estimate(as_one, by = "area"))
})

test_that("a frame without names, or a by with a list in it, gets a plain error", {
  expect_input_error(estimate(unname(counts)), "The columns have no names")
  expect_input_error(estimate(counts, by = list(c("a", "b"))), "by must hold only names of columns")
})

test_that("a truth given as a date is quoted in R's words", {
  expect_input_error(decimal_date(TRUE), "date TRUE is not a date")
})

test_that("an area may have the name of the class that marks coded text", {
  data <- data.frame(area = c("", "indirecta_text"), age = 20, proportion_alive = 0.9)
  expect_identical(estimate(data, by = "area")$area, data$area)
})

test_that("a blank is NA and never NaN, in a short result or a long one", {
  for (count in c(1, 3000)) {
    data <- data.frame(area = rep(seq_len(count), each = 2), age = c(20, 25), alive = c(9, NA))
    table <- suppressWarnings(estimate(cbind(data, dead = 1), by = "area", errors = "flag"))
    expect_true(anyNA(table$survival))
    expect_false(any(is.nan(table$survival)))
  }
})

test_that("one name in two encodings is one area, among few or many", {
  for (others in list("Yoro", sprintf("Yoro %03d", 1:300))) {
    area <- c("Cop\u00e1n", iconv("Cop\u00e1n", "UTF-8", "latin1"), others)
    data <- data.frame(area, age = replace(rep(20, length(area)), 2, 25), proportion_alive = 0.9)
    result <- suppressWarnings(orphanhood(data, mean_age = 27, by = "area"))
    expect_identical(result$parameters$area, area[-2])
  }
})

test_that("text that is not valid in the locale keeps its areas apart, and comes back", {
  data <- data.frame(area = c("Cop\xe1n", "Cop\xe9n"), age = 20, proportion_alive = 0.9)
  expect_identical(estimate(data, by = "area")$area, data$area)
})
