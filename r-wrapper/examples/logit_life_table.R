logit_life_table(alpha = -0.219, beta = 0.88)
