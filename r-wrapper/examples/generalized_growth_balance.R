# The deaths are totals over the 5.35 years between the two counts
censuses <- load_example("south_africa_2007")
result <- generalized_growth_balance(censuses, years = 5.35, fit_ages = seq(5, 80, 5))
result$parameters
plot(result)
