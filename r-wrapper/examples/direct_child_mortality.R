# Made-up births of the 20 years before July 2015, which is century month 1387
set.seed(1)
births <- data.frame(interview_date = 1387, birth_dates = sample(1147:1386, 20000, TRUE))
months <- floor(rexp(20000, 1 / 12))
dead <- runif(20000) < 0.1 & births$birth_dates + months < 1387
births$child_alive <- ifelse(dead, "no", "yes")
births$child_age_at_death <- ifelse(dead, months, NA)
direct_child_mortality(births, codes = list(alive = "yes", dead = "no"))
