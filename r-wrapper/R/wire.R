# Values as a JSON tree plus blocks of doubles, which any reticulate carries intact.
# python/indirecta/bridge/wire.py is the other half.

to_wire <- function(value) {
  blocks <- list()
  stored <- function(column) {
    blocks[[length(blocks) + 1]] <<- writeBin(column$values, raw(), endian = "little")
    list(
      type = jsonlite::unbox(column$type),
      block = jsonlite::unbox(length(blocks) - 1),
      levels = column$levels,
      codes = column$codes
    )
  }
  node <- function(x, name) {
    kind <- wire_kind(x)
    labels <- as_utf8(names(x))
    fields <- if (kind == "frame") {
      frame <- plain_frame(x)
      frame$items <- lapply(frame$items, stored)
      frame
    } else if (kind == "vector") {
      c(list(names = labels), stored(plain_column(x, name)))
    } else if (kind != "null") {
      items <- Map(node, unclass(x), if (length(labels) > 0) labels else rep(name, length(x)))
      list(names = labels, items = unname(items))
    }
    c(list(kind = jsonlite::unbox(kind)), fields)
  }
  header <- jsonlite::toJSON(node(value, "arguments"), digits = NA)
  c(list(charToRaw(as_utf8(header))), blocks)
}

wire_kind <- function(x) {
  record <- grep("^indirecta_", class(x), value = TRUE)
  if (is.null(x)) {
    "null"
  } else if (is.data.frame(x)) {
    "frame"
  } else if (length(record) > 0) {
    record[1]
  } else if (is.list(x) && !inherits(x, "POSIXlt")) {
    "list"
  } else {
    "vector"
  }
}

from_wire <- function(node, blocks) {
  column <- function(x) {
    bytes <- blocks[[x$block + 1]]
    values <- readBin(bytes, "double", length(bytes) / 8, endian = "little")
    restore_column(x$type, values, as.character(x$levels), as.double(x$codes))
  }
  if (node$kind == "null") {
    return(NULL)
  }
  if (node$kind == "vector") {
    return(column(node))
  }
  if (node$kind == "frame") {
    frame <- restore_frame(as.character(node$names), lapply(node$items, column))
    if (length(node$notes) > 0) attr(frame, "indirecta_notes") <- as.character(node$notes)
    return(frame)
  }
  items <- lapply(node$items, from_wire, blocks)
  if (length(node$names) > 0) names(items) <- as.character(node$names)
  if (node$kind != "list") class(items) <- node$kind
  items
}
