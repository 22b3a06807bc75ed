censuses <- load_example("south_africa_2007")
plot(extinct_generations(censuses, years = 5.35, sex = "male", fit_ages = seq(25, 60, 5)))

# Allow for unequal coverage of the two counts
extinct_generations(
  censuses,
  years = 5.35, sex = "male", fit_ages = seq(25, 60, 5),
  adjust_coverage = TRUE, coverage_ages = seq(5, 80, 5)
)
