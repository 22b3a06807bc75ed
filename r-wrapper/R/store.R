# The table store, read with no Python.

store_file <- function(path) core_file("indirecta", "bundled", "shared-tables", path)

store_entries <- function(kind) {
  entries <- jsonlite::read_json(store_file("datapackage.json"))$resources
  entries <- Filter(function(entry) entry$kind %in% kind, entries)
  names(entries) <- vapply(entries, `[[`, "", "name")
  entries
}

store_listing <- function(kind, fields) {
  fields <- c("name", "title", fields, "standing", "standing_note", "corrections")
  entries <- unname(store_entries(kind))
  columns <- lapply(fields, function(field) {
    vapply(entries, function(entry) paste(unlist(entry[[field]]), collapse = " "), "")
  })
  list2DF(stats::setNames(columns, fields))
}

store_entry <- function(kind, name) {
  entries <- store_entries(kind)
  spelled <- gsub("[ -]+", "_", tolower(trimws(name)))
  if (length(spelled) != 1 || !spelled %in% names(entries)) {
    known <- toString(names(entries))
    input_error("Unknown ", kind[1], " '", toString(name), "'. Use one of: ", known, ".")
  }
  entries[[spelled]]
}

store_read <- function(kind, name) {
  entry <- store_entry(kind, name)
  if (entry$kind == "survey") {
    return(store_file(entry$path))
  }
  table <- utils::read.csv(
    store_file(entry$path),
    colClasses = "character", na.strings = "", encoding = "UTF-8", check.names = FALSE
  )
  for (field in entry$schema$fields) {
    read <- switch(field$type,
      number = exact_numbers,
      integer = as.integer,
      boolean = as.logical,
      identity
    )
    table[[field$name]] <- read(table[[field$name]])
  }
  table
}

# as.numeric() can miss the nearest double by one bit; jsonlite rounds as Python does.
exact_numbers <- function(text) {
  cells <- paste(ifelse(is.na(text), "null", text), collapse = ",")
  as.double(jsonlite::parse_json(paste0("[", cells, "]"), simplifyVector = TRUE))
}

native_list_tables <- function() store_listing("table", c("citation", "valid_range"))

native_get_table <- function(name) store_read("table", name)

example_kinds <- c("example", "survey")

native_list_examples <- function() store_listing(example_kinds, c("citation", "used_by"))

native_load_example <- function(name) store_read(example_kinds, name)
