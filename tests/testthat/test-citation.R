test_that("the package can be cited, with its version", {
  cited <- utils::citation("indirecta")
  expect_match(cited$title, "^indirecta: Indirect Demographic Estimation")
  expect_identical(cited$note, paste("Version", utils::packageVersion("indirecta")))
})
