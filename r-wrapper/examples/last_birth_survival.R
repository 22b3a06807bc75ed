last_birth_survival(load_example("honduras_1972_last_birth"))
