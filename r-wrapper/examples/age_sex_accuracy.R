age_sex_accuracy(load_example("pas_age_sex"))
