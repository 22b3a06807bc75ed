# Made-up brothers, one to a row; dates are century months
set.seed(1)
born <- 1387 - sample(120:720, 20000, TRUE)
brothers <- data.frame(interview_date = 1387, sibling_birth_date = born)
death <- born + floor(rexp(20000, 0.005 / 12))
brothers$sibling_sex <- "m"
brothers$sibling_alive <- ifelse(death < 1387, "no", "yes")
brothers$sibling_death_date <- ifelse(death < 1387, death, NA)
direct_adult_mortality(
  brothers,
  sibling = "brother",
  codes = list(alive = "yes", dead = "no", male = "m")
)
