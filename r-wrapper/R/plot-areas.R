# A ranking or a map of an analysis's areas, which the core has laid out.
draw_areas <- function(data) {
  marks <- data$marks
  colours <- unlist(data$colours)
  marks$series <- factor(marks$series, names(colours))
  lines <- data$lines
  lines$name <- rep(wrapped(data$line, 24), nrow(lines))
  segment <- ggplot2::aes(xend = .data$to_x, yend = .data$to_y, linetype = .data$name)
  layers <- if (data$kind == "map") map_layers else ranking_layers
  ggplot2::ggplot(marks, ggplot2::aes(.data$x, .data$y)) +
    layers(marks, lines, segment) +
    ggplot2::scale_colour_manual(
      values = colours, aesthetics = if (data$kind == "map") "fill" else "colour",
      labels = function(breaks) wrapped(breaks, 24), name = NULL
    ) +
    ggplot2::labs(title = wrapped(data$title, 70), caption = wrapped(data$caption, 100)) +
    ggplot2::labs(x = NULL, y = NULL, linetype = NULL) +
    ggplot2::theme(
      plot.title.position = "plot",
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(hjust = 0, colour = "#555555"),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(6, 6, 6, 6),
      panel.grid.minor = ggplot2::element_blank(),
      panel.grid.major.y = ggplot2::element_blank()
    )
}

ranking_layers <- function(marks, lines, segment) {
  interval <- ggplot2::aes(.data$lower, xend = .data$upper, yend = .data$y, colour = .data$series)
  list(
    ggplot2::geom_segment(segment, lines, colour = "#1c2733"),
    ggplot2::geom_segment(interval, marks[!is.na(marks$lower), ]),
    ggplot2::geom_point(ggplot2::aes(colour = .data$series)),
    ggplot2::scale_y_continuous(breaks = marks$y, labels = printable(marks$name)),
    ggplot2::theme_minimal()
  )
}

map_layers <- function(marks, lines, segment) {
  outline <- ggplot2::aes(group = .data$shape, subgroup = .data$ring, fill = .data$series)
  list(
    ggplot2::geom_polygon(outline, colour = "#566370", linewidth = 0.1),
    # A dark line on a pale one shows on every shade.
    ggplot2::geom_segment(segment, lines, colour = "white", linewidth = 0.5, show.legend = FALSE),
    ggplot2::geom_segment(
      segment, lines,
      colour = "#1c2733", linewidth = 0.2, key_glyph = "abline"
    ),
    ggplot2::coord_equal(),
    ggplot2::theme_void()
  )
}
