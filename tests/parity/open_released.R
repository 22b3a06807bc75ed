# Use a release's saved result and analysis as their owner would. The argument is its folder.
library(indirecta)
folder <- commandArgs(trailingOnly = TRUE)

for (name in c("result", "analysis")) {
  saved <- readRDS(file.path(folder, paste0(name, ".rds")))
  then <- utils::read.csv(file.path(folder, paste0(name, "_table.csv")))
  main <- if (name == "result") "survival" else "estimate"
  stopifnot(
    all.equal(as.data.frame(saved)[[main]], then[[main]]),
    any(grepl(saved$title, utils::capture.output(print(saved)), fixed = TRUE)),
    length(utils::capture.output(print(summary(saved)))) > 2,
    inherits(plot(saved), "ggplot"),
    nrow(tidy(saved)) >= length(coef(saved)),
    nrow(glance(saved)) > 0
  )
  write_result(saved, "saved.json")
  stopifnot(all.equal(read_result("saved.json")$table[names(saved$table)], saved$table))
}
stopifnot(nrow(saved$headline) > 0, all(saved[["headline"]]$estimate %in% saved$table$estimate))
write_result(saved, "report.html")
result <- readRDS(file.path(folder, "result.rds"))
stopifnot(nrow(tidy(result)) > 0, glance(fit_life_table(result, l2 = 0.85))$e0_se > 0)
cat("opened")
