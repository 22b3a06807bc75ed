result <- relational_gompertz(load_example("malawi_2008"), fit_ages = c(15, 20, 25, 30))
result$parameters[c("alpha", "beta", "tfr")]
plot(result)
