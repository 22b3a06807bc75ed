deaths <- load_example("el_salvador_1961")
result <- preston_coale(deaths, growth_rate = 0.03, sex = "female", fit_ages = seq(15, 60, 5))
result$parameters
plot(result)
