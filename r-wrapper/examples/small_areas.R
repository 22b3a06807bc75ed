e0 <- seq(60, 68, length.out = 30)
districts <- simulate_survey("children", areas = 30, size = 2000, e0 = e0, seed = 1)
districts$region <- (districts$area - 1) %/% 10
small_areas(districts, question = "children", by = "area", within = "region")
