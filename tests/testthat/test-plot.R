skip_without_python()

result <- adult_result()
areas <- children_result()

pages_drawn <- function(code) {
  folder <- withr::local_tempdir()
  withr::with_pdf(file.path(folder, "%d.pdf"), code, onefile = FALSE)
  has_page <- function(path) length(grepRaw("/Type /Page ", readBin(path, "raw", 1e6))) > 0
  sum(vapply(list.files(folder, full.names = TRUE), has_page, NA))
}

test_that("plot draws once in a loop, in a function and at the prompt, and autoplot does not", {
  expect_identical(pages_drawn(for (i in 1:2) plot(result)), 2L)
  expect_identical(pages_drawn(expect_invisible(plot(result))), 1L)
  expect_identical(pages_drawn(expect_s3_class(autoplot(result), "ggplot")), 0L)
})

test_that("base R's labels are used, and other arguments are named as ignored", {
  labels <- autoplot(result, main = "x", xlab = "Year")$labels
  expect_identical(c(labels$title, labels$x), c("x", "Year"))
  expect_warning(autoplot(result, pch = 2), "ignores pch", class = "indirecta_warning")
})

test_that("a layer may bring its own data and series", {
  outside <- data.frame(date = 1965, q = 0.3)
  withr::local_pdf(NULL)
  added <- plot(result) + ggplot2::geom_point(ggplot2::aes(date, q), outside)
  expect_identical(ggplot2::layer_data(added, length(added$layers))$y, 0.3)
  added <- plot(areas) + ggplot2::geom_point(ggplot2::aes(date, q, colour = "DHS"), outside)
  colours <- ggplot2::ggplot_build(added)$plot$scales$get_scales("colour")
  expect_true("DHS" %in% colours$get_breaks())
  expect_length(unique(colours$map(colours$get_limits())), 4)
})

test_that("facets can use the by columns", {
  built <- ggplot2::ggplot_build(autoplot(areas) + ggplot2::facet_wrap(~residence))
  expect_setequal(built$layout$layout$residence, c("rural", "total", "urban"))
  ages <- built$data[[length(built$data)]]
  expect_identical(as.vector(table(ages$PANEL)), rep(7L, 3))
  marks <- autoplot(areas)$data
  urban <- subset(areas$table, residence == "urban")
  expect_setequal(marks$y[marks$residence == "urban"], urban$q0_5)
})

test_that("where shows how it is written", {
  expect_input_error(plot(areas, where = "urban"), 'list(residence = "urban")')
  expect_identical(unique(autoplot(areas, where = c(residence = "urban"))$data$residence), "urban")
})

test_that("an analysis ranks its areas against the whole", {
  analysis <- suppressWarnings(analyze(load_example("honduras_1972_residence")))
  plot <- ggplot2::autoplot(analysis, "ranking_q0_5")
  rows <- analysis$headline[analysis$headline$measure == "q0_5", ]
  expect_equal(plot$data$name, c("rural", "urban"))
  expect_equal(plot$data$x, 1000 * rows$estimate[match(plot$data$name, rows$residence)])
  expect_equal(ggplot2::layer_data(plot, 1)$x, 1000 * rows$estimate[rows$residence == "total"])
})
