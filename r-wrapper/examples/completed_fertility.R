completed_fertility(load_example("honduras_1972_fertility"), by = "residence")
