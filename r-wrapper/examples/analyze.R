analysis <- analyze(load_example("honduras_1972"), choices = list(family = "south"))
analysis
if (interactive()) write_result(analysis, tempfile(fileext = ".html"), language = "es")

# Tables can be given directly, named by their question.
tables <- list(mother = load_example("honduras_1972_orphanhood"))
analyze(tables, date = 1972.67, choices = list(mother.mean_age = 26.92))$table
