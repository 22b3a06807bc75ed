#' Plot a result
#'
#' Draws the plot that a demographer expects of the method. Flagged estimates are hollow.
#'
#' @param x A result.
#' @param y,against Other columns of the table for the vertical and horizontal axes.
#' @param where The populations to draw, as in `list(residence = "urban")`.
#' @param ... Not used.
#' @returns A ggplot, to print, save or add to.
#' @examplesIf indirecta_available()
#' plot(orphanhood(load_example("honduras_1983")), "e25")
#' @importFrom ggplot2 .data
#' @export
plot.indirecta_result <- function(x, y = NULL, against = NULL, where = NULL, ...) {
  draw(call_core("plot_data", list(result = x, y = y, x = against, where = where)))
}

wrapped <- function(text, width) {
  vapply(strwrap(text, width, simplify = FALSE), paste, "", collapse = "\n")
}

draw <- function(data) {
  marks <- data$marks
  marks$panel <- factor(marks$panel, unique(marks$panel))
  # ggplot2 cannot match an empty name to its colour.
  series <- unique(c(names(data$colours), marks$series))
  marks$series <- factor(marks$series, series, sub("^$", " ", series))
  colours <- unlist(data$colours)
  named <- setdiff(names(colours), "")
  if (is.null(colours)) colours <- rep("#0072B255", nlevels(marks$series))
  names(colours) <- levels(marks$series)
  mapping <- ggplot2::aes(
    .data$x, .data$y,
    colour = .data$series, fill = .data$series, group = .data$series
  )
  ggplot2::ggplot(marks, mapping) +
    lapply(split(marks, marks$layer), geoms, few = length(data$colours) > 0) +
    ggplot2::scale_colour_manual(
      values = colours, limits = levels(marks$series), breaks = named,
      labels = wrapped(named, 24), aesthetics = c("colour", "fill"), name = NULL
    ) +
    (if (nlevels(marks$panel) > 1) ggplot2::facet_wrap("panel")) +
    ggplot2::scale_x_continuous(
      breaks = function(limits) pretty(limits, if (nlevels(marks$panel) > 1) 3 else 5)
    ) +
    (if (data$log_y) ggplot2::scale_y_log10()) +
    ggplot2::labs(title = wrapped(data$title, 70), caption = wrapped(data$caption, 110)) +
    ggplot2::labs(x = data$x_label, y = data$y_label) +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      plot.title.position = "plot",
      plot.caption = ggplot2::element_text(hjust = 0, colour = "#555555"),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(1.5, "lines")
    )
}

geoms <- function(marks, few) {
  kind <- marks$kind[1]
  limits <- ggplot2::aes(ymin = .data$lower, ymax = .data$upper)
  bounded <- marks[!is.na(marks$lower), ]
  total <- ggplot2::aes(ymin = .data$total_lower, ymax = .data$total_upper)
  measured <- marks[!is.na(marks$total_lower), ]
  series <- marks[c("panel", "series")]
  joined <- marks[duplicated(series) | duplicated(series, fromLast = TRUE), ]
  if (!few) {
    return(ggplot2::geom_line(data = joined, show.legend = FALSE))
  }
  switch(kind,
    bars = ggplot2::geom_col(data = marks, alpha = 0.45, colour = NA, position = "identity"),
    line = list(
      ggplot2::geom_ribbon(total, measured, alpha = 0.08, colour = NA, show.legend = FALSE),
      ggplot2::geom_ribbon(limits, bounded, alpha = 0.15, colour = NA, show.legend = FALSE),
      ggplot2::geom_line(data = joined, linewidth = 0.8)
    ),
    list(
      ggplot2::geom_linerange(total, measured, alpha = 0.15, linewidth = 2, show.legend = FALSE),
      ggplot2::geom_linerange(limits, bounded, alpha = 0.6, show.legend = FALSE),
      if (kind == "joined") ggplot2::geom_path(data = joined),
      ggplot2::geom_point(data = marks, shape = 21, size = 2),
      ggplot2::geom_point(
        data = marks[marks$flagged, ], shape = 21, size = 2, fill = "white", show.legend = FALSE
      )
    )
  )
}
