status <- load_example("honduras_1972_marital_status")
singulate_mean_age(status, by = "residence")$parameters
as.numeric(singulate_mean_age(status[status$residence == "total", ], sex = "female"))
