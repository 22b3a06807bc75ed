# Made-up records: 1 is alive, 2 is dead and 9 is unknown
set.seed(1)
people <- data.frame(edad = sample(0:59, 5000, TRUE), cluster = sample(40, 5000, TRUE))
people$madre <- ifelse(runif(5000) < (people$edad / 65)^2.5, 2, 1)
counts <- tabulate_records(
  people,
  question = "mother",
  columns = c(age = "edad", mother_alive = "madre"),
  codes = list(alive = 1, dead = 2, unknown = 9),
  clusters = "cluster"
)
orphanhood(counts, mean_age = 27)
