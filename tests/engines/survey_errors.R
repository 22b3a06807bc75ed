# Design-based errors from the survey package. Usage: records.csv jackknife|linearised
suppressPackageStartupMessages(library(survey))
options(survey.lonely.psu = "adjust")
people <- read.csv(commandArgs(trailingOnly = TRUE)[1])
people$alive <- as.numeric(people$mother_alive == 1)
people$lower <- people$age %/% 5 * 5
design <- svydesign(~psu, strata = ~stratum, weights = ~w, data = people, nest = TRUE)
if (commandArgs(trailingOnly = TRUE)[2] == "jackknife") design <- as.svrepdesign(design, mse = TRUE)
known <- design[people$mother_alive != 9, ]
shares <- svyby(~alive, ~ lower + group, known, svymean, covmat = TRUE)
women <- design[people$sex == 2 & people$age >= 20, ]
ratios <- svyby(~children_surviving, ~lower, women, svyratio, denominator = ~children_born)
cat(jsonlite::toJSON(digits = NA, list(
  names = rownames(shares), shares = coef(shares), covariance = vcov(shares),
  surviving_se = as.vector(SE(ratios))
)))
