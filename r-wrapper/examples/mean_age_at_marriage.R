status <- load_example("honduras_1972_marital_status")
mean_age_at_marriage(status, by = "residence", sex = "male")$parameters
