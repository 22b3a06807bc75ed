first <- simulate_survey("mother", e0 = 55, e0_gain = 0.4, date = 2003, seed = 1)
second <- simulate_survey("mother", e0 = 57.8, e0_gain = 0.4, date = 2010, seed = 2)
two_survey_orphanhood(first, second)

# Only the deaths since the respondents turned 20
two_survey_orphanhood(first, second, method = "adulthood")
