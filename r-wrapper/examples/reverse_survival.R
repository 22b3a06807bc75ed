people <- subset(load_example("honduras_1972_population"), residence == "total")
reverse_survival(
  people,
  female = logit_life_table(-0.219, beta = 0.88),
  male = logit_life_table(-0.153, beta = 0.87, sex = "male"),
  growth_rate = 0.033,
  declared_births = 1460
)
