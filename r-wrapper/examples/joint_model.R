fit <- joint_model(load_example("honduras_1972"))
subset(fit$table, date == 1969.67)
plot(fit)

# The same answers taken as true, without the correction for unreported orphans.
joint_model(load_example("honduras_1972"), reporting = "none", years_back = 3)
