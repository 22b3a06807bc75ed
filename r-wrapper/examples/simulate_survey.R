mothers <- simulate_survey("mother", e0_gain = 0.4, seed = 1)
orphanhood(mothers)
truth <- simulate_survey("truth", e0_gain = 0.4)
tail(truth[truth$sex == "female", c("date", "q15_60")])
