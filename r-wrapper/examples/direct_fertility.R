# Made-up women with up to three births each; dates are century months
set.seed(1)
women <- data.frame(interview_date = 1387, own_birth_date = 1387 - sample(180:599, 5000, TRUE))
for (n in 1:3) {
  month <- women$own_birth_date + 180 + round(360 * rbeta(5000, 2, 3))
  women[[paste0("dob_", n)]] <- ifelse(month < 1387, month, NA)
}
direct_fertility(women, columns = c(birth_dates = "dob_*"))
