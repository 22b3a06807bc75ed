# Trussell's regressions; each sex gets its own model life tables
result <- child_mortality(load_example("panama_1976"), by = "sex", date = 1976.7)
plot(result)

# Brass's multipliers, and the smoothed l(2), l(3) and l(5)
honduras <- load_example("honduras_1972_children")
child_mortality(honduras, method = "brass", by = "residence")$parameters
