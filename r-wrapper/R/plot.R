#' Plot a result or an analysis
#'
#' The plot that a demographer expects of the method. Hollow points were not fitted, or are flagged.
#' `plot()` draws it at once, in a loop or a function too. `autoplot()` only makes it, so use that
#' one to add layers or to save the plot. `plot(result) + layer` works too, but it draws the plain
#' plot first, which leaves an extra page in a PDF and an extra figure in R Markdown.
#'
#' The plot's data has `x`, `y`, `lower`, `upper`, `series`, `flagged` and the `by` columns, for
#' your own layers and facets.
#'
#' @param x,object A result or an analysis.
#' @param y For a result, another column of the table for the vertical axis. For an analysis, the
#'   plot to draw, such as "child_trend", "female_trend", "male_trend", "fertility", "pf",
#'   "life_tables", "stable", "deaths" or "joint"; by default the first that the data allows.
#'   With areas there are also "ranking" and "map", and those of one figure, such as "map_q0_5".
#' @param against Another column of the table for the horizontal axis.
#' @param where The populations to draw, as in `list(residence = "urban")`.
#' @param ... Any of `main`, `sub`, `xlab`, `ylab`, `xlim` and `ylim`, as in [graphics::plot()].
#' @returns A ggplot, which `plot()` returns invisibly.
#' @seealso [indirecta_result] and [indirecta_analysis].
#' @examplesIf indirecta_available()
#' plot(orphanhood(load_example("honduras_1983")), "e25", main = "Honduras")
#'
#' children <- load_example("honduras_1972_children")
#' autoplot(child_mortality(children, by = "residence", date = 1972.67)) +
#'   ggplot2::facet_wrap(~residence) +
#'   ggplot2::geom_point(ggplot2::aes(year, q), data.frame(year = 1965, q = 0.2))
#' @importFrom ggplot2 .data
#' @export
plot.indirecta_result <- function(x, y = NULL, against = NULL, where = NULL, ...) {
  shown(autoplot.indirecta_result(x, y, against, where, ...))
}

#' @rdname plot.indirecta_result
#' @export
plot.indirecta_analysis <- function(x, y = NULL, where = NULL, ...) {
  shown(autoplot.indirecta_analysis(x, y, where, ...))
}

#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot

#' @rdname plot.indirecta_result
#' @export
autoplot.indirecta_result <- function(object, y = NULL, against = NULL, # nolint
                                      where = NULL, ...) {
  check_choices(object, list(y = y, against = against), where)
  data <- call_core("result_plot", list(result = object, y = y, x = against, where = where))
  draw(data) + base_options(...)
}

#' @rdname plot.indirecta_result
#' @export
autoplot.indirecta_analysis <- function(object, y = NULL, where = NULL, ...) { # nolint
  check_choices(object, list(y = y), where)
  data <- call_core("analysis_plot", list(analysis = object, name = y, where = where))
  (if (is.null(data[["kind"]])) draw(data) else draw_areas(data)) + base_options(...)
}

shown <- function(plot) {
  print(plot)
  invisible(plot)
}

check_choices <- function(object, names, where) {
  for (argument in names(Filter(Negate(is.null), names))) {
    if (!is.character(names[[argument]]) || length(names[[argument]]) != 1) {
      input_error(argument, " must be one name, in quotes.")
    }
  }
  if (length(where) > 0 && (is.null(names(where)) || !all(nzchar(names(where))))) {
    if (length(object$by) == 0) input_error("where picks populations, and there is only one.")
    label <- if (is.character(where)) where else as.character(object$table[[object$by[1]]][1])
    input_error(
      "where must name its column, as in where = list(", object$by[1], " = ", deparse1(label), ")."
    )
  }
}

base_options <- function(...) {
  given <- list(...)
  labels <- c(main = "title", sub = "subtitle", xlab = "x", ylab = "y")
  chosen <- given[intersect(names(given), names(labels))]
  limits <- given[intersect(names(given), c("xlim", "ylim"))]
  if (length(given) > length(chosen) + length(limits)) {
    unknown <- setdiff(names(given), c(names(chosen), names(limits), ""))
    warn(
      "The plot ignores ", if (length(unknown) > 0) toString(unknown) else "its extra arguments",
      ". It is a ggplot: change it with autoplot() and +."
    )
  }
  names(chosen) <- labels[names(chosen)]
  window <- if (length(limits) > 0) do.call(ggplot2::coord_cartesian, limits)
  list(do.call(ggplot2::labs, chosen), window)
}

wrapped <- function(text, width) {
  vapply(strwrap(printable(text), width, simplify = FALSE), paste, "", collapse = "\n")
}

draw <- function(data) {
  marks <- data$marks
  marks$panel <- factor(marks$panel, unique(marks$panel))
  # ggplot2 cannot match an empty name to its colour.
  series <- unique(c(names(data$colours), marks$series))
  marks$series <- factor(marks$series, series, sub("^( ?)$", "\\1 ", series))
  colours <- unlist(data$colours)
  named <- setdiff(names(colours), c("", " "))
  if (is.null(colours)) colours <- rep("#0072B255", nlevels(marks$series))
  # Only x and y are mapped for the whole plot, so that a user's layer needs none of our columns.
  ggplot2::ggplot(marks[marks$kind != "reference", ], ggplot2::aes(.data$x, .data$y)) +
    lapply(split(marks, marks$layer), geoms, few = length(data$colours) > 0) +
    series_scale(levels(marks$series), unname(colours), named) +
    point_names(data$texts, marks) +
    (if (nlevels(marks$panel) > 1) ggplot2::facet_wrap("panel", labeller = headings(data))) +
    (if (data$log_y) ggplot2::scale_y_log10()) +
    ggplot2::labs(title = wrapped(data$title, 70), caption = wrapped(data$caption, 100)) +
    ggplot2::labs(x = data$x_label, y = data$y_label, subtitle = subtitle(data$subtitle)) +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      plot.title.position = "plot",
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(hjust = 0, colour = "#555555"),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      panel.grid.minor = ggplot2::element_blank(),
      plot.subtitle = ggplot2::element_text(size = 9.5),
      legend.key.height = ggplot2::unit(1.7, "lines"),
      panel.spacing = ggplot2::unit(1.5, "lines")
    ) +
    x_axis(data$ticks, nlevels(marks$panel), isTRUE(data$reverse_x))
}

subtitle <- function(text) {
  if (nzchar(text)) paste(wrapped(strsplit(text, "\n")[[1]], 90), collapse = "\n")
}

headings <- function(data) {
  ggplot2::as_labeller(function(panels) {
    notes <- vapply(panels, function(panel) c(data$panel_notes[[panel]], "")[1], "")
    ifelse(nzchar(notes), paste0(panels, "\n", wrapped(notes, 32)), panels)
  })
}

x_axis <- function(ticks, panels, reversed) {
  if (is.null(ticks)) {
    breaks <- function(limits) pretty(limits, if (panels > 1) 3 else 5)
    scale <- if (reversed) ggplot2::scale_x_reverse else ggplot2::scale_x_continuous
    return(scale(breaks = breaks))
  }
  is_long <- sum(nchar(ticks$label) + 2) > 75 / min(panels, 3)
  ggplot2::scale_x_continuous(
    breaks = ticks$x, labels = printable(ticks$label),
    guide = ggplot2::guide_axis(angle = if (is_long) 90 else 0)
  )
}

point_names <- function(texts, marks) {
  if (is.null(texts)) {
    return(NULL)
  }
  texts$panel <- factor(texts$panel, levels(marks$panel))
  texts$series <- factor(sub("^$", " ", texts$series), levels(marks$series))
  lead <- ggplot2::aes(.data$from_x, .data$from_y, xend = .data$to_x, yend = .data$to_y)
  name <- ggplot2::aes(label = .data$text, colour = .data$series)
  list(
    ggplot2::geom_segment(lead, texts[!is.na(texts$from_x), ], colour = "grey60", linewidth = 0.2),
    ggplot2::geom_text(name, texts, size = 2.6, show.legend = FALSE)
  )
}

# Series that a user's layer brings take further colours, and join the legend.
series_scale <- function(series, colours, named) {
  further <- c("#000000", "#882255", "#999933", grDevices::hcl.colors(30, "Dark 3"))
  ggplot2::scale_colour_manual(
    values = c(colours, setdiff(further, colours)), aesthetics = c("colour", "fill"), name = NULL,
    limits = function(found) union(series, found),
    breaks = function(limits) union(named, setdiff(limits, series)),
    labels = function(breaks) wrapped(breaks, 24)
  )
}

by_series <- function(...) {
  ggplot2::aes(colour = .data$series, fill = .data$series, group = .data$series, ...)
}

geoms <- function(marks, few) {
  kind <- marks$kind[1]
  # A reference line may belong to no population. Without their columns, it is in every facet.
  if (kind == "reference") marks <- marks[!vapply(marks, function(x) all(is.na(x)), NA)]
  stroke <- ggplot2::aes(colour = .data$series, group = .data$series)
  series <- marks[c("panel", "series")]
  joined <- marks[duplicated(series) | duplicated(series, fromLast = TRUE), ]
  if (!few) {
    return(ggplot2::geom_line(stroke, joined, show.legend = FALSE))
  }
  interval <- function(geom, lower, upper, ...) {
    mapping <- by_series(ymin = .data[[lower]], ymax = .data[[upper]])
    if (kind != "line") mapping$fill <- NULL
    geom(mapping, marks[!is.na(marks[[lower]]), ], ..., show.legend = FALSE)
  }
  size <- if (max(table(series)) > 100) 0.8 else 2
  switch(kind,
    reference = ggplot2::geom_line(stroke, joined, linetype = "dashed", linewidth = 0.4),
    crosses = ggplot2::geom_point(stroke, marks, shape = 4, size = size),
    bars = ggplot2::geom_col(by_series(), marks, alpha = 0.45, colour = NA, position = "identity"),
    line = list(
      interval(ggplot2::geom_ribbon, "total_lower", "total_upper", alpha = 0.08, colour = NA),
      interval(ggplot2::geom_ribbon, "lower", "upper", alpha = 0.15, colour = NA),
      ggplot2::geom_line(stroke, joined, linewidth = 0.8)
    ),
    list(
      interval(
        ggplot2::geom_linerange, "total_lower", "total_upper",
        alpha = 0.15, linewidth = size
      ),
      interval(ggplot2::geom_linerange, "lower", "upper", alpha = 0.6, linewidth = size / 4),
      if (kind == "joined") ggplot2::geom_path(stroke, joined),
      ggplot2::geom_point(by_series(), marks, shape = 21, size = size),
      ggplot2::geom_point(
        stroke, marks[marks$flagged, ],
        shape = 21, size = size, fill = "white", show.legend = FALSE
      )
    )
  )
}
