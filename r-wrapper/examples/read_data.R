path <- tempfile(fileext = ".csv")
write.csv(load_example("honduras_1983"), path, row.names = FALSE)
read_data(path)
