mothers <- orphanhood(load_example("uganda_1969_mothers"), method = "brass_hill")
fit <- fit_life_table(mothers, l2 = 0.848)
fit$parameters[c("alpha", "beta", "e0")]
fit$details$ratios
plot(fit)

# Without child mortality, rank the families of model life tables
fit_life_table(mothers)$details$families
