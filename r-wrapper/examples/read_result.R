path <- tempfile(fileext = ".json")
write_result(model_life_table(level = 13), path)
read_result(path)
