if (interactive()) {
  run_app(language = "es")
}
