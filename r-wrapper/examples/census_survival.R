census_survival(load_example("panama_1960_1970"), method = "preston_bennett")
