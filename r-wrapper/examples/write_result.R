write_result(orphanhood(load_example("honduras_1983")), tempfile(fileext = ".csv"))
