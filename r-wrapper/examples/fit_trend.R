surveys <- orphanhood(load_example("honduras_three_surveys"), by = "survey")
trend <- fit_trend(surveys)
trend$parameters
plot(trend)
