# Written by scripts/generate_r.py from the Python function. Do not edit.

#' Work at the plot in your browser: drop a table, try the methods and download the results
#'
#' The app runs until you press its Quit button or interrupt it. It listens only on this machine,
#' makes no outside request, and keeps no upload once its page is closed. It needs Shiny for
#' Python, which is the extra `app`.
#'
#' @param port The port to listen on. By default any that is free.
#' @param browser Open the app in the web browser. Its address is printed in any case.
#' @param language The language to start in: "en", "es" or "fr". By default the browser's.
#' @returns Nothing. It returns when the app stops.
#' @seealso Whole surveys: [analyze()], [joint_model()]. [indirecta-package] lists all the methods
#'   by subject.
#' @concept Whole surveys
#' @examplesIf indirecta_available()
#' if (interactive()) {
#'   run_app(language = "es")
#' }
#' @export
run_app <- function(port = NULL,
                    browser = TRUE,
                    language = NULL) {
  offer_app_packages()
  forward("run_app", match.call())
}
