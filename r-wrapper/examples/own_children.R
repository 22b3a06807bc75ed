# Made-up households of one woman and those of her four children who are under 15
set.seed(1)
women <- data.frame(household = 1:5000, line = 1, age = runif(5000, 15, 65), mother_line = NA)
children <- data.frame(household = 1:5000, line = rep(2:5, each = 5000), mother_line = 1)
children$age <- women$age - 15 - 30 * rbeta(20000, 2, 3)
people <- rbind(women, children[children$age >= 0 & children$age < 15, ])
people$sex <- "f"
own_children(people, codes = list(female = "f"), q0_5 = 0.05, q15_60 = 0.15, date = 2020.5)
