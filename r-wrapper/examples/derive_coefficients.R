# Brass and Hill's weights for a slowly growing population with West mortality
weights <- derive_coefficients("brass_hill", family = "west", level = 13, growth_rate = 0.01)
orphanhood(
  load_example("honduras_1983"),
  method = "brass_hill", mean_age = 26.44, coefficients = weights
)
