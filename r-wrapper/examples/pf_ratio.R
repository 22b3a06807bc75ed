pf_ratio(load_example("bangladesh_1974"))

# Counts give standard errors
counts <- load_example("honduras_1972_fertility")
result <- pf_ratio(counts, method = "brass", by = "residence")
result$parameters[c("residence", "factor", "tfr", "tfr_se")]
plot(result)
