# A design from survey::svydesign() as records with their weights, clusters and strata.

is_design <- function(x) inherits(x, c("survey.design", "svyrep.design", "svyimputationList"))

design_arguments <- c("weights", "clusters", "strata")

# The arguments of the function `name`, with the design that `argument` holds spelled out.
with_design <- function(arguments, argument, name) {
  design <- arguments[[argument]]
  if (!all(design_arguments %in% names(formals(get(name))))) {
    input_error(
      argument, " is a survey design, but ", name, "() takes counts. Give the design to ",
      "tabulate_records(), and its table to ", name, "()."
    )
  }
  check_design(design, argument)
  check_one_table(arguments)
  for (twice in design_arguments) {
    if (!is.null(arguments[[twice]])) {
      input_error("The survey design already has its ", twice, ". Leave ", twice, " out.")
    }
  }
  records <- as.data.frame(design$variables)
  sampling <- whole_sample(design)
  if (nrow(sampling) > nrow(records)) records <- rows_of(records, sampling$record)
  headers <- utils::tail(make.unique(c(names(records), paste0("design_", design_arguments))), 3)
  records[headers] <- sampling[design_arguments]
  arguments[[argument]] <- records
  arguments[design_arguments] <- as.list(headers)
  arguments
}

check_design <- function(design, argument) {
  is_plain <- inherits(design, "survey.design2") && is.data.frame(design$variables)
  if (!is_plain || isTRUE(design$pps) || inherits(design, "pps")) {
    input_error(
      argument, " is a design of class ", class(design)[1], ". indirecta makes its own ",
      "replicates, and takes only a design from svydesign(ids, strata, weights, data) without pps."
    )
  }
  if (nrow(design$variables) == 0) input_error("The survey design has no records.")
  unused <- c(
    if (!is.null(design$fpc$popsize)) "finite population correction",
    if (!is.null(design$postStrata)) "calibration"
  )
  if (length(unused) > 0) {
    warn(
      "The design's weights are used, but the standard errors do not allow for its ",
      paste(unused, collapse = " or "), ", so they may be too large."
    )
  }
}

# Two tables of records must label their clusters alike, and a design numbers its own.
check_one_table <- function(arguments) {
  others <- intersect(c("women", "births"), names(Filter(Negate(is.null), arguments)))
  if (length(others) > 0) {
    input_error(
      "A survey design holds one table, but ", others[1], " is a second. Give them as data ",
      "frames, and name their columns in weights, clusters and strata."
    )
  }
}

# subset() drops records, yet a cluster that is left empty still counts in the variance. Each
# comes back as a copy of the first record, with no weight.
whole_sample <- function(design) {
  numbered <- function(x) match(x, unique(x))
  strata <- numbered(design$strata[[1]])
  clusters <- numbered(paste(strata, numbered(design$cluster[[1]])))
  sampled <- design$fpc$sampsize[!duplicated(strata), 1]
  emptied <- rep(seq_along(sampled), sampled - tabulate(strata[!duplicated(clusters)]))
  data.frame(
    record = c(seq_along(strata), rep(1L, length(emptied))),
    weights = c(1 / as.double(design$prob), rep(0, length(emptied))),
    clusters = c(clusters, max(clusters) + seq_along(emptied)),
    strata = c(strata, emptied)
  )
}

# `[` would drop the labels of a column whose package is not loaded.
rows_of <- function(frame, rows) {
  taken <- frame[rows, , drop = FALSE]
  for (i in which(vapply(frame, inherits, NA, c("haven_labelled", "labelled")))) {
    attributes(taken[[i]]) <- attributes(frame[[i]])
  }
  taken
}
