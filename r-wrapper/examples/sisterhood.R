result <- sisterhood(load_example("nigeria_2011_sisters"), tfr = 7.3, date = 2011.5)
result$parameters
plot(result)
