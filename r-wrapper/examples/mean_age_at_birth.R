births <- load_example("honduras_1972_fertility")
mean_age_at_birth(births, by = "residence")$parameters

# Fathers are older by the gap between the sexes at marriage
marriage <- singulate_mean_age(load_example("honduras_1972_marital_status"), by = "residence")
mean_age_at_birth(births, by = "residence", parent = "father", age_gap = marriage)$parameters
