# Made-up counts
census <- data.frame(
  age = seq(15, 45, 5),
  women = c(100, 90, 80, 70, 60, 50, 40) * 1000,
  births = c(10, 20, 18, 13, 8, 3, 1) * 1000,
  deaths = c(240, 330, 350, 340, 330, 310, 300),
  pregnancy_deaths = c(42, 61, 58, 55, 44, 23, 9)
)
pregnancy_related_mortality(census, death_factor = 1.2, birth_factor = 1.1)$parameters
