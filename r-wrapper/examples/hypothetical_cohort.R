surveys <- subset(load_example("celade_backdated"), place == "Honduras")
cohort <- hypothetical_cohort(subset(surveys, years_back == 10), subset(surveys, years_back == 0))
orphanhood(cohort)
