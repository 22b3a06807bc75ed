# Make the calls in a JSON file, and write what each gives as JSON. Its arguments are
# calls.json folder generics.R
library(indirecta)
paths <- commandArgs(trailingOnly = TRUE)
source(paths[3])

cells <- function(items) unlist(lapply(items, function(cell) if (is.null(cell)) NA else cell))

evaluate <- function(node) {
  if (!is.null(node[["call"]])) {
    do.call(node[["call"]], lapply(node$arguments, evaluate))
  } else if (!is.null(node[["frame"]])) {
    data.frame(lapply(node$frame, cells), check.names = FALSE)
  } else if (!is.null(node[["list"]])) {
    lapply(node$list, evaluate)
  } else if (is.list(node$value) && !is.null(names(node$value))) {
    lapply(node$value, cells)
  } else {
    cells(node$value)
  }
}

# Seventeen digits identify a double; jsonlite would write fifteen.
exact <- function(x) {
  if (is.list(x)) {
    return(lapply(unclass(x), exact))
  }
  if (is.numeric(x)) list(numbers = sprintf("%.17g", as.double(unclass(x)))) else as.character(x)
}

calls <- jsonlite::read_json(paths[1])
for (name in names(calls)) {
  outcome <- tryCatch(
    {
      value <- suppressWarnings(evaluate(calls[[name]]), classes = "indirecta_warning")
      generics <- NULL
      if (inherits(value, c("indirecta_result", "indirecta_analysis"))) {
        utils::capture.output(print(value), print(summary(value)))
        image <- file.path(paths[2], paste0(name, ".png"))
        withCallingHandlers(
          ggplot2::ggsave(image, autoplot(value), width = 7, height = 4.5, dpi = 80),
          warning = function(problem) stop(conditionMessage(problem))
        )
        generics <- tryCatch(check_generics(value), condition = conditionMessage)
        value[c("chart", "replicates")] <- NULL
      }
      list(value = exact(value), generics = generics)
    },
    error = function(problem) list(error = conditionMessage(problem))
  )
  jsonlite::write_json(outcome, file.path(paths[2], paste0(name, ".json")), na = "null")
}
