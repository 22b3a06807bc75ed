widowhood(load_example("bolivia_1975"), method = "hill_trussell")

# Hill's weights, with both mean ages from a table of marital status
status <- load_example("honduras_1972_marital_status")
result <- widowhood(
  load_example("honduras_1972_widowhood"),
  by = "residence",
  smam = singulate_mean_age(status, by = "residence"),
  spouse_mean_age = mean_age_at_marriage(status, by = "residence")
)
plot(result)
