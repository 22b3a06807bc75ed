orphanhood(load_example("honduras_1983"), mean_age = 26.44, date = 1983.79)

# Counts give standard errors
counts <- load_example("honduras_1972_orphanhood")
result <- orphanhood(counts, mean_age = 26.92, date = as.Date("1972-09-01"))
plot(result)
