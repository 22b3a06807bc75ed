surveys <- subset(load_example("celade_backdated"), place == "Honduras")
earlier <- subset(surveys, years_back == 10)
cohort <- hypothetical_cohort(earlier, subset(surveys, years_back == 0))
orphanhood(cohort)
