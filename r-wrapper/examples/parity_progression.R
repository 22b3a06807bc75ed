parity_progression(load_example("cambodia_2008_parities"))
