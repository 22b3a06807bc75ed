fertility <- pf_ratio(load_example("honduras_1972_fertility"), by = "residence")
result <- stable_population(
  fertility,
  female = logit_life_table(-0.219, beta = 0.88),
  male = logit_life_table(-0.153, beta = 0.87, sex = "male"),
  population = load_example("honduras_1972_population")
)
result$parameters[c("residence", "r", "nrr", "cdr")]
plot(result)
