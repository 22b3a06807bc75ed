# Made-up counts for respondents aged 25-29; the last row is deaths of unknown year
deaths <- data.frame(
  age = 25, alive = 3500,
  death_year = c(1965, 1972, 1976, 1981, NA), dead = c(190, 120, 110, 170, 10)
)
series <- backdate(deaths, date = 1983.79)
orphanhood(series, mean_age = 26.4, by = "series")
