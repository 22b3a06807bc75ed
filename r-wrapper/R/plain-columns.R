# The one form in which a column crosses to or from Python; inputs/r_columns.py is the other half.
# Base R only, because the Python package runs this file too, through rpy2.

signal_error <- function(class, ...) {
  stop(errorCondition(paste0(...), class = c(class, "indirecta_error")))
}

input_error <- function(...) signal_error("indirecta_input_error", ...)

few_texts <- 200

serialized <- function(plain) serialize(plain, NULL, xdr = FALSE, version = 2)

# A reply in R's binary form, with any text that came as codes spelled out.
restored <- function(stream) {
  if (is.raw(stream) && length(grepRaw("indirecta_text", stream, fixed = TRUE)) == 0) {
    return(unserialize(stream))
  }
  # The tables of a result name the same areas, so many texts are read only once.
  known <- list()
  rapply(unserialize(stream), classes = "indirecta_text", how = "replace", function(places) {
    bytes <- attr(places, "texts")
    texts <- known$texts
    if (!identical(bytes, known$bytes)) {
      texts <- readBin(bytes, "character", attr(places, "count"))
      if (!attr(places, "ascii")) Encoding(texts) <- "UTF-8"
      if (length(texts) > few_texts) known <<- list(bytes = bytes, texts = texts)
    }
    if (is.factor(places)) {
      `attributes<-`(places, list(levels = texts, class = class(places)[-1]))
    } else {
      texts[places]
    }
  })
}

as_utf8 <- function(text) {
  # In the C locale, enc2utf8() would escape text that is UTF-8 already.
  valid <- validUTF8(text)
  if (all(valid) && l10n_info()[["UTF-8"]]) {
    return(enc2utf8(text))
  }
  converted <- text
  Encoding(converted[valid & Encoding(text) == "unknown"]) <- "UTF-8"
  converted <- enc2utf8(converted)
  invalid <- !validUTF8(converted)
  converted[invalid] <- iconv(converted[invalid], "UTF-8", "UTF-8", sub = "byte")
  changed <- which(converted != text)
  if (length(changed) > 0) {
    spellings <- list(given = text[changed], sent = converted[changed])
    signalCondition(structure(spellings, class = c("indirecta_respelled", "condition")))
  }
  converted
}

# Strings in UTF-8. Python reads many faster as bytes, with a zero after each string.
plain_text <- function(text) {
  if (length(text) == 0) {
    return(character())
  }
  text <- as_utf8(as.character(text))
  if (length(text) > few_texts) writeBin(text, raw(), useBytes = TRUE) else text
}

plain_as <- function(type, values, levels = NULL, codes = NULL) {
  list(type, values, plain_text(levels), as.double(codes))
}

plain_column <- function(x, name) {
  if (is.null(attributes(x))) {
    if (is.numeric(x)) {
      return(x)
    }
    if (is.character(x)) {
      return(plain_characters(x))
    }
  }
  if (is.factor(x) && length(dim(x)) < 2) plain_factor(x) else plain_other(x, name)
}

plain_other <- function(x, name) {
  if (inherits(x, c("haven_labelled", "labelled")) && !is.factor(x)) {
    return(plain_labelled(x, name))
  }
  if (is.object(x)) x <- simple_type(x)
  if (any(!is.atomic(x), length(dim(x)) > 1, is.complex(x))) {
    input_error("'", name, "' must hold numbers, text, factors or dates. Drop or unnest it.")
  }
  plain_vector(x)
}

simple_type <- function(x) {
  if (inherits(x, "POSIXt")) x <- as.Date(format(x, "%Y-%m-%d"))
  if (inherits(x, "integer64")) {
    x <- as.character(x)
    if (all(is.na(x) | nchar(x) <= 15)) x <- as.double(x)
  }
  x
}

plain_vector <- function(x) {
  if (is.character(x)) {
    plain_characters(as.character(x))
  } else if (inherits(x, "Date")) {
    plain_as("date", floor(as.double(x)))
  } else {
    as.vector(unclass(x), if (is.raw(x)) "double" else typeof(x))
  }
}

plain_factor <- function(x) {
  levels <- attr(x, "levels")
  places <- as.integer(x)
  if (anyNA(levels)) {
    known <- !is.na(levels)
    places <- (cumsum(known) * known)[places]
    levels <- levels[known]
  }
  if (anyNA(places)) places[is.na(places)] <- 0L
  plain_as(if (is.ordered(x)) "ordered" else "factor", places, levels)
}

plain_characters <- function(x) {
  if (length(x) <= few_texts && !anyNA(x)) {
    return(as_utf8(x))
  }
  # grouping() finds the distinct texts several times faster than unique() and match().
  rows <- grouping(enc2utf8(x))
  ends <- attr(rows, "ends")
  levels <- x[rows[ends]]
  known <- !is.na(levels)
  places <- integer(length(x))
  places[rows] <- rep.int(cumsum(known) * known, ends - c(0L, ends[-length(ends)]))
  plain_as("text", places, levels[known])
}

plain_labelled <- function(x, name) {
  labels <- attr(x, "labels", exact = TRUE)
  range <- attr(x, "na_range", exact = TRUE)
  values <- as.vector(unclass(x))
  # SPSS user-missing codes are missing, not numbers.
  values[values %in% attr(x, "na_values", exact = TRUE)] <- NA
  if (length(range) == 2) values[which(values >= range[1] & values <= range[2])] <- NA
  labels <- labels[!is.na(labels)]
  plain <- plain_column(values, name)
  if (is.character(values)) plain else plain_as("labelled", plain, names(labels), labels)
}

plain_frame <- function(x) {
  if (length(names(x)) < length(x)) input_error("The columns have no names. Set them with names().")
  groups <- if (inherits(x, "grouped_df")) setdiff(names(attr(x, "groups")), ".rows")
  columns <- vector("list", length(x))
  for (i in seq_along(columns)) columns[[i]] <- plain_column(.subset2(x, i), names(x)[i])
  list(
    plain_text(names(x)),
    columns,
    plain_text(groups),
    plain_text(attr(x, "indirecta_notes")),
    plain_text(attr(x, "indirecta_account")),
    plain_text(attr(x, "indirecta_inputs"))
  )
}

# rpy2 copies raw vectors byte by byte, but integers all at once.
frame_as_integers <- function(x) {
  stream <- c(serialized(plain_frame(x)), raw(3))
  readBin(stream, "integer", length(stream) %/% 4)
}
