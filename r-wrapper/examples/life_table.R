life_table(load_example("canada_survivors"), by = "parent")

# Deaths and person-years give standard errors
plot(life_table(load_example("honduras_1972_deaths"), by = "sex"))

# Individual lives, with late entry and one person last seen alive
lives <- data.frame(entry_age = c(20, 22, 25), exit_age = c(48.5, 61.2, 73.9), died = c(1, 0, 1))
life_table(lives)$parameters
