test_that("the table store needs no Python", {
  expect_identical(nrow(get_table("manual_x_orphanhood")), 7L)
  expect_true("honduras_1983" %in% list_examples()$name)
  expect_input_error(get_table("none"), "manual_x_orphanhood")
})
