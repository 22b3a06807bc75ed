load_example("honduras_1983")

# A whole survey is a file, for analyze().
writeLines(readLines(load_example("honduras_1972")))
