load_example("honduras_1983")
