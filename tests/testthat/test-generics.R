skip_without_python()

result <- adult_result()
trend <- fit_trend(result)
women <- fit_life_table(result, l2 = 0.85)

test_that("another coverage is an error that names confidence", {
  expect_input_error(tidy(result, conf.level = 0.8), "confidence = 0.8")
  expect_input_error(confint(result, level = 0.8), "confidence = 0.8")
  expect_input_error(predict(trend, level = 0.8), "confidence = 0.8")
  expect_input_error(tidy(result, confidence = 0.8), "confidence = 0.8")
  expect_input_error(confint(result, conf.level = 0.8), "confidence = 0.8")
  expect_input_error(augment(trend, level = 0.8), "confidence = 0.8")
  expect_input_error(glance(trend, conf.level = 0.8), "confidence = 0.8")
  narrow <- adult_result(confidence = 0.8)
  expect_identical(tidy(narrow, conf.level = 0.8)$conf.low[1:7], narrow$table$survival_lower)
  expect_identical(colnames(confint(narrow)), c("10 %", "90 %"))
  expect_false("conf.low" %in% names(tidy(result, conf.int = FALSE)))
})

test_that("coef and confint give the model's parameters, or else the main estimates", {
  expect_identical(coef(women), unlist(women$parameters[c("alpha", "beta")]))
  expect_identical(coef(trend), unlist(trend$parameters[c("q15_60", "slope")]))
  expect_identical(coef(result)[["survival[20]"]], result$table$survival[2])
  expect_identical(unname(confint(result)[, "97.5 %"]), result$table$survival_upper)
  expect_identical(unname(confint(result, "q15_60")[, 1]), result$table$q15_60_lower)
  expect_identical(confint(women, "e0")[[1]], women$parameters$e0_lower)
  expect_identical(confint(women, 2), confint(women, "beta"))
  expect_true("q[urban, 20]" %in% names(coef(children_result())))
  expect_input_error(confint(result, "tfr"), "q15_60")
})

test_that("vcov has the covariance of rows that share an age group", {
  shared <- suppressWarnings(adult_result(method = "brass_hill"))
  rows <- shared$table
  counts <- mothers[startsWith(mothers$age, paste0(rows$n[3], "-")), ]
  answers <- counts$alive + counts$dead
  variance <- counts$alive * counts$dead / answers^3
  expect_equal(vcov(shared)[3, 4], (1 - rows$weight[3]) * rows$weight[4] * variance)
  expect_equal(vcov(shared)[3, 5], 0)
  expect_equal(unname(diag(vcov(shared))), rows$survival_se^2)
  expect_identical(vcov(children_result())["q[urban, 20]", "q[rural, 20]"], 0)
})

test_that("vcov of a life table gives the error of any of its logits", {
  fitted <- fit_life_table(result, l2 = 0.85, l2_se = 0.01)
  row <- subset(fitted$table, age == 50)
  standard <- (qlogis(1 - row$lx) / 2 - coef(fitted)[["alpha"]]) / coef(fitted)[["beta"]]
  se <- sqrt(drop(c(1, standard) %*% vcov(fitted) %*% c(1, standard)))
  # The replicates move by a whole standard error, so curvature shows in the second digit.
  expect_equal(2 * row$lx * (1 - row$lx) * se, row$lx_se, tolerance = 0.02)
})

test_that("a trend is read at any date as if it had been fitted there", {
  there <- fit_trend(result, date = 1964)$parameters
  read <- predict(trend, data.frame(date = 1964), interval = "confidence", se.fit = TRUE)
  expected <- there[c("q15_60", "q15_60_lower", "q15_60_upper", "q15_60_se")]
  expect_equal(c(read$fit, read$se.fit), unname(unlist(expected)))
  expect_equal(predict(trend), trend$table$fitted)
  expect_warning(predict(trend, list(date = 1990)), "beyond_estimates")
  expect_input_error(predict(trend, date = 1964), "newdata = data.frame(date")
  expect_equal(
    predict(trend, data.frame(date = as.Date("1962-07-02"))),
    predict(trend, data.frame(date = 1962.5))
  )
  q <- coef(trend)[["q15_60"]]
  gradient <- c(1 / (q * (1 - q)), 1964 - trend$parameters$date)
  se <- sqrt(drop(gradient %*% vcov(trend) %*% gradient))
  expect_equal(se * there$q15_60 * (1 - there$q15_60), there$q15_60_se)
})

test_that("each population has its own trend", {
  trends <- fit_trend(children_result(), by = "residence")
  wanted <- trends$parameters[3:1, ]
  expect_equal(predict(trends, wanted[c("residence", "date")]), wanted$q0_5)
  expect_input_error(predict(trends, data.frame(date = 1965)), "residence")
})

test_that("augment and predict find the table's rows", {
  expected <- women$table$lx[match(c(50, 5), women$table$age)]
  expect_identical(predict(women, data.frame(age = c(50, 5))), expected)
  expect_warning(expect_identical(predict(women, data.frame(age = 52)), NA_real_), "not in")
  expect_identical(augment(result, mothers)$.fitted[4:10], result$table$survival)
  expect_equal(augment(trend)$.resid, trend$table$q15_60 - trend$table$fitted)
})

test_that("an analysis is tidied and glanced at, with or without a headline", {
  tables <- list(children = load_example("honduras_1972_children"))
  analysis <- analyze(tables, date = 1972.67, by = "residence")
  expect_identical(tidy(analysis)$conf.low, analysis$table$lower)
  expect_identical(tidy(analysis)$term, analysis$table$measure)
  expect_input_error(tidy(analysis, conf.level = 0.8), "confidence")
  expect_identical(nrow(glance(analysis)), 3L)
  analysis$headline <- NULL
  expect_identical(glance(analysis)$q0_5, subset(analysis$table, measure == "q0_5")$estimate)
})

test_that("a table that read.csv gives logical flags still has a trend", {
  path <- withr::local_tempfile(fileext = ".csv")
  table <- data.frame(date = c(1960, 1965, 1970), q15_60 = c(0.33, 0.3, 0.26), flag = "")
  utils::write.csv(table, path, row.names = FALSE)
  expect_identical(coef(fit_trend(utils::read.csv(path))), coef(fit_trend(table)))
})
