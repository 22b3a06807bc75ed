result <- reverse_survival_fertility(
  load_example("cambodia_2008"),
  q0_5 = c(0.0683, 0.1008, 0.1189),
  q15_60 = c(0.1946, 0.2290, 0.2674),
  date = 2008.17
)
result$details$means
