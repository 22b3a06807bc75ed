deaths <- load_example("honduras_1972_deaths")
result <- growth_balance(deaths, by = "sex", fit_ages = seq(35, 70, 5))
result$parameters
plot(result)
