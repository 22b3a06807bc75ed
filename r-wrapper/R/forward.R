# Every estimator crosses to Python here, and nowhere else.

# Call the core's function `name` with the arguments that the user gave to the R function that
# calls this one. `tables` may each be a table or its file, and `files` only a file.
forward <- function(name, call, tables = NULL, files = NULL) {
  arguments <- mget(as.character(names(call)[-1]), envir = parent.frame())
  for (given in names(arguments)) {
    arguments[given] <- list(as_meant(arguments[[given]], given, tables, files))
  }
  for (given in names(arguments)) {
    if (is_design(arguments[[given]])) arguments <- with_design(arguments, given, name)
  }
  call_core(name, arguments)
}

as_meant <- function(value, argument, tables, files) {
  if (inherits(value, "formula")) {
    named_by_formula(value, argument)
  } else if (argument %in% tables) {
    table_or_path(value, argument)
  } else if (argument %in% files && is.character(value)) {
    file_path(value)
  } else {
    value
  }
}

named_by_formula <- function(formula, argument) {
  names <- all.vars(formula)
  if (length(formula) != 2 || !all(all.names(formula) %in% c("~", "+", names))) {
    input_error(
      argument, " is the formula ", deparse1(formula), ". Name only columns, as in ", argument,
      " = ~region + area or ", argument, ' = c("region", "area").'
    )
  }
  names
}

table_or_path <- function(x, name) {
  if (is.character(x) && length(x) == 1) {
    if (isTRUE(grepl("[.]rds$", x, ignore.case = TRUE))) saved_object(x) else file_path(x)
  } else if (is.table(x)) {
    refuse_object(x, name)
  } else if (is.list(x) && !is.object(x) || is.character(x) && is.null(dim(x))) {
    if (any(vapply(x, is_design, NA))) {
      input_error(name, " holds a survey design. Give its table from tabulate_records().")
    }
    lapply(x, table_or_path, name)
  } else {
    x
  }
}

saved_object <- function(path) {
  refuse <- function(problem) {
    input_error(path, " could not be read by readRDS(): ", conditionMessage(problem), ".")
  }
  tryCatch(readRDS(path), error = refuse, warning = refuse)
}

# Python's home folder is not R's on Windows.
file_path <- function(path) {
  if (any(grepl("[.](rds|rda|rdata)$", path, ignore.case = TRUE))) {
    input_error(
      path[1], " is one of R's own files. Open it with readRDS() or load(), and write it with ",
      "saveRDS()."
    )
  }
  from_home <- which(startsWith(path, "~"))
  replace(path, from_home, path.expand(path[from_home]))
}
