# Values cross as one raw vector in R's own binary form, which any reticulate carries intact.
# python/indirecta/bridge/wire.py is the other half.

call_core <- function(name, arguments) {
  given <- sent <- character()
  request <- withCallingHandlers(
    serialized(to_wire(arguments, "arguments")),
    indirecta_respelled = function(spellings) {
      given <<- c(given, spellings$given)
      sent <<- c(sent, spellings$sent)
    }
  )
  reply <- received(core()(name, request))
  if (length(given) > 0) reply <- as_given(reply, given, sent)
  if (length(reply[[2]]) > 0) signal_error(reply[[2]][1], printable(reply[[2]][2]))
  for (message in reply[[3]]) warn(message)
  if (is.null(reply[[1]])) invisible() else reply[[1]]
}

# A long reply is left in a file, from which R fills its vectors without a copy of the whole. The
# file stays for the next reply to write over, unless it is huge or a forked session's.
received <- function(reply) {
  if (is.raw(reply)) {
    return(restored(reply))
  }
  connection <- file(path <- file.path(tempdir(), reply), "rb")
  size <- file.size(path)
  on.exit({
    close(connection)
    if (size > 1e8 || Sys.getpid() != session$process) unlink(path)
  })
  if (size > 1e7) make_room(size)
  restored(connection)
}

# R starts with room for 64 MB of vectors (see ?Memory). A large result soon fills that, and each
# time R searches the whole session for garbage, which takes longer than the estimate. So with the
# first large result R is asked for room for several. Reading nothing into a long vector does that
# without using the memory. R gives the room up by degrees, so it is renewed.
make_room <- function(size) {
  session$large_replies <- sum(session$large_replies, 1)
  if (session$large_replies %% 100 == 1) {
    try(readBin(raw(), "raw", min(6 * size, 2e8)), silent = TRUE)
  }
}

warn <- function(...) warning(warningCondition(printable(paste0(...)), class = "indirecta_warning"))

# A node is its kind, its names and its content. One bare value, as is usual, is its own node.
to_wire <- function(x, name) {
  if (is.null(x)) {
    return(NULL)
  }
  if (is_bare_value(x)) {
    return(if (is.character(x)) as_utf8(x) else x)
  }
  if (is.data.frame(x)) {
    return(list("frame", NULL, plain_frame(x)))
  }
  if (!is.list(x) || inherits(x, "POSIXlt")) {
    if (!is_vector(x)) refuse_object(x, name)
    return(list("vector", plain_text(names(x)), plain_column(x, name)))
  }
  list_to_wire(x, name)
}

list_to_wire <- function(x, name) {
  kind <- if (inherits(x, c("indirecta_result", "indirecta_analysis"))) {
    grep("^indirecta_", class(x), value = TRUE)[1]
  } else {
    "list"
  }
  labels <- if (is.null(names(x))) rep(name, length(x)) else names(x)
  items <- vector("list", length(labels))
  for (i in seq_along(labels)) items[i] <- list(to_wire(.subset2(x, i), labels[i]))
  list(kind, plain_text(names(x)), items)
}

is_bare_value <- function(x) {
  is_simple <- is.numeric(x) || is.character(x) || is.logical(x)
  is_simple && is.null(attributes(x)) && length(x) == 1 && !is.na(x)
}

is_vector <- function(x) (is.atomic(x) || inherits(x, "POSIXlt")) && length(dim(x)) < 2

refuse_object <- function(x, name) {
  advice <- if (is.table(x)) {
    "Give a data frame with one row for each age group, and a column for each count."
  } else if (is.array(x)) {
    "Give a data frame, as from as.data.frame(), or a plain vector."
  } else if (is.function(x)) {
    "Check that the object which you meant exists under that name."
  } else {
    "Give a data frame, numbers or text."
  }
  input_error(name, " is of class ", class(x)[1], ", which indirecta cannot take. ", advice)
}

# Text that had to be respelled to cross, as in the C locale, comes back as it was given.
as_given <- function(x, given, sent) {
  if (is.factor(x)) {
    levels(x) <- as_given(levels(x), given, sent)
  } else if (is.character(x)) {
    place <- match(x, sent, 0L)
    x[place > 0] <- given[place]
  } else if (is.list(x)) {
    kept <- attributes(x)
    x <- lapply(unclass(x), as_given, given, sent)
    if (!is.null(kept$names)) kept$names <- as_given(kept$names, given, sent)
    attributes(x) <- kept
  }
  x
}

# Plain marks for a locale that lacks the typographic ones.
printable <- function(text) {
  if (l10n_info()[["UTF-8"]]) {
    return(text)
  }
  marks <- intToUtf8(c(0x2013, 0x2014, 0x2212, 0xb1, 0xd7, 0xb7, 0x2026, 0xa0, 0x202f), TRUE)
  marks <- c(marks, intToUtf8(c(0x2018, 0x2019, 0x201c, 0x201d, 0xab, 0xbb), TRUE))
  plain <- c("-", "-", "-", "+/-", "x", "-", "...", " ", " ", "'", "'", rep('"', 4))
  marked <- Encoding(text) == "UTF-8"
  for (i in seq_along(marks)) text[marked] <- gsub(marks[i], plain[i], text[marked], fixed = TRUE)
  text
}
