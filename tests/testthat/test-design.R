skip_without_python()
skip_if_not_installed("survey")

people <- withr::with_seed(1, {
  cluster <- sample(40, 4000, TRUE)
  age <- sample(15:49, 4000, TRUE)
  data.frame(
    age,
    stratum = cluster %% 4, cluster = cluster %/% 4, w = 1 + cluster %% 3, town = cluster < 15,
    mother_alive = 1 + (runif(4000) < (age / 65)^2.5 + cluster / 400)
  )
})
design <- survey::svydesign(~cluster, strata = ~stratum, weights = ~w, data = people, nest = TRUE)
count <- function(data, ...) {
  tabulate_records(data, "mother", codes = list(alive = 1, dead = 2), ...)
}

test_that("a design supplies weights, clusters and strata", {
  by_hand <- count(people, weights = ~w, clusters = "cluster", strata = "stratum")
  estimate <- function(counts) orphanhood(counts, mean_age = 27)$table
  expect_equal(estimate(count(design)), estimate(by_hand))
})

test_that("errors are the survey package's, in a subset that empties clusters too", {
  designs <- list(
    design, subset(design, town), subset(design, stratum > 0 & cluster < 6),
    survey::svydesign(~1, weights = ~w, data = people[1:400, ]),
    survey::svydesign(~cluster, probs = ~ I(1 / w), data = people)
  )
  for (one in designs) {
    row <- subset(count(one), age == "30-34")
    replicates <- unlist(row[grep("^dead_r", names(row))])
    total <- survey::svytotal(~ as.numeric(mother_alive == 2 & age %in% 30:34), one)
    expect_equal(row$dead, unname(coef(total)))
    expect_equal(sum((replicates - row$dead)^2), c(vcov(total)))
  }
})

test_that("what a design holds beyond that is refused or named", {
  expect_input_error(count(design, weights = "w"), "already has its weights")
  expect_input_error(orphanhood(design), "tabulate_records()")
  expect_input_error(analyze(list(mother = design)), "tabulate_records()")
  expect_input_error(direct_fertility(design, women = people), "women is a second")
  expect_input_error(count(survey::as.svrepdesign(design)), "svyrep.design")
  totals <- data.frame(town = c(FALSE, TRUE), Freq = c(5000, 5000))
  calibrated <- survey::postStratify(design, ~town, totals)
  expect_warning(counts <- count(calibrated), "calibration", class = "indirecta_warning")
  expect_equal(sum(counts$alive + counts$dead), 10000)
})

test_that("a subset of birth histories gives what its group gets in the whole sample", {
  births <- withr::with_seed(2, transform(
    people[c("stratum", "cluster", "w", "town")],
    interview_date = 1387, birth_dates = sample(1147:1300, 4000, TRUE),
    child_alive = rbinom(4000, 1, 0.8), child_age_at_death = sample(0:59, 4000, TRUE)
  ))
  births$child_age_at_death[births$child_alive == 1] <- NA
  whole <- survey::svydesign(~cluster, strata = ~stratum, weights = ~w, data = births, nest = TRUE)
  estimate <- function(data, ...) {
    codes <- list(alive = 1, dead = 0)
    direct_child_mortality(data, months_back = c(90, 180), codes = codes, ...)$table
  }
  groups <- estimate(births, by = "town", weights = "w", clusters = "cluster", strata = "stratum")
  shown <- c("deaths", "q0_5", "q0_5_se")
  expect_equal(unlist(estimate(subset(whole, town))[shown]), unlist(groups[groups$town, shown]))
})
