library(testthat)
library(indirecta)

test_check("indirecta")
