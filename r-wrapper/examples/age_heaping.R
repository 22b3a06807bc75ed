age_heaping(load_example("philippines_1990"))$parameters
