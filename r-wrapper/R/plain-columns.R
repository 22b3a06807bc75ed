# The one form in which a column crosses to or from Python: its type, doubles, and any labels.
# Base R only, because the Python package runs this file too, through rpy2.

signal_error <- function(class, ...) {
  stop(errorCondition(paste0(...), class = c(class, "indirecta_error")))
}

input_error <- function(...) signal_error("indirecta_input_error", ...)

as_utf8 <- function(text) {
  text <- as.character(text)
  # In the C locale, enc2utf8() would escape text that is UTF-8 already.
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  Encoding(text[unmarked]) <- "UTF-8"
  enc2utf8(text)
}

plain_as <- function(type, values, levels = NULL, codes = NULL) {
  list(type = type, values = as.double(values), levels = as_utf8(levels), codes = as.double(codes))
}

plain_column <- function(x, name) {
  if (inherits(x, c("haven_labelled", "labelled"))) {
    return(plain_labelled(x, name))
  }
  if (inherits(x, "POSIXt")) x <- as.Date(format(x, "%Y-%m-%d"))
  if (inherits(x, "integer64")) {
    x <- as.character(x)
    if (all(is.na(x) | nchar(x) <= 15)) x <- as.double(x)
  }
  if (!is.atomic(x) || length(dim(x)) > 1 || is.complex(x)) {
    input_error("'", name, "' must hold numbers, text, factors or dates. Drop or unnest it.")
  }
  plain_vector(x)
}

plain_vector <- function(x) {
  if (is.factor(x)) {
    levels <- levels(x)[!is.na(levels(x))]
    plain_as(if (is.ordered(x)) "ordered" else "factor", match(as.character(x), levels), levels)
  } else if (is.character(x)) {
    levels <- unique(x[!is.na(x)])
    plain_as("text", match(x, levels), levels)
  } else if (inherits(x, "Date")) {
    plain_as("date", floor(unclass(x)))
  } else {
    plain_as(if (is.logical(x)) "logical" else if (is.integer(x)) "integer" else "double", x)
  }
}

plain_labelled <- function(x, name) {
  labels <- attr(x, "labels", exact = TRUE)
  range <- attr(x, "na_range", exact = TRUE)
  if (is.factor(x)) {
    return(plain_vector(x))
  }
  values <- as.vector(unclass(x))
  # SPSS user-missing codes are missing, not numbers.
  values[values %in% attr(x, "na_values", exact = TRUE)] <- NA
  if (length(range) == 2) values[which(values >= range[1] & values <= range[2])] <- NA
  labels <- labels[!is.na(labels)]
  plain <- plain_column(values, name)
  if (is.character(values)) {
    return(plain)
  }
  plain_as(plain$type, plain$values, names(labels), labels)
}

plain_frame <- function(x) {
  groups <- if (inherits(x, "grouped_df")) setdiff(names(attr(x, "groups")), ".rows")
  list(
    names = as_utf8(names(x)),
    items = lapply(seq_along(x), function(i) plain_column(.subset2(x, i), names(x)[i])),
    groups = as_utf8(groups),
    notes = as_utf8(attr(x, "indirecta_notes"))
  )
}

restore_column <- function(type, values, levels, codes) {
  values[is.na(values)] <- NA
  column <- switch(type,
    double = values,
    integer = as.integer(values),
    logical = as.logical(values),
    date = structure(values, class = "Date"),
    text = levels[values],
    factor(levels[values], levels = levels, ordered = type == "ordered")
  )
  if (length(codes) > 0) {
    names(codes) <- levels
    class <- c("haven_labelled", "vctrs_vctr", "double")
    column <- structure(as.double(column), labels = codes, class = class)
  }
  column
}

restore_frame <- function(names, columns) {
  rows <- if (length(columns) > 0) length(columns[[1]]) else 0L
  structure(columns, names = names, row.names = .set_row_names(rows), class = "data.frame")
}
