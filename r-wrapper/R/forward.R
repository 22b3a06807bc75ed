# Every estimator crosses to Python here, and nowhere else.

# Call the core's function `name` with the arguments of the R function that calls this one.
forward <- function(name) {
  wrapper <- parent.frame()
  formal <- names(formals(sys.function(sys.parent())))
  call_core(name, sapply(formal, get, envir = wrapper, simplify = FALSE))
}

call_core <- function(name, arguments) {
  reply <- core()$call(name, to_wire(arguments))
  header <- jsonlite::parse_json(rawToChar(reply[[1]]))
  if (!is.null(header$error)) signal_error(header$error$class, header$error$message)
  for (message in header$warnings) warning(warningCondition(message, class = "indirecta_warning"))
  value <- from_wire(header$value, reply[-1])
  if (is.null(value)) invisible() else value
}
