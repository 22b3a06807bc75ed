# Find a Python that can run the core, or set one up.

session <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  if (declares_requirements()) {
    getExportedValue("reticulate", "py_require")(requirements(), python_version = ">=3.10")
  }
}

declares_requirements <- function() "py_require" %in% getNamespaceExports("reticulate")

core_file <- function(...) system.file("python", ..., package = "indirecta", mustWork = TRUE)

requirements <- function() {
  grep("^#", readLines(core_file("requirements.txt")), value = TRUE, invert = TRUE)
}

private_home <- function() file.path(tools::R_user_dir("indirecta", "data"), "python")

private_python <- function() {
  on_windows <- .Platform$OS.type == "windows"
  file.path(private_home(), if (on_windows) "Scripts/python.exe" else "bin/python")
}

setup_error <- function(...) signal_error("indirecta_setup_error", ...)

core <- function() {
  if (is.null(session$core)) {
    if (!reticulate::py_available()) choose_python()
    session$core <- tryCatch(
      reticulate::import_from_path("indirecta.bridge.reticulate", core_file())$call,
      error = function(problem) {
        setup_error(
          "indirecta could not start in the Python that this R session uses: ",
          conditionMessage(problem), "\nRestart R, run indirecta::install_indirecta(), and call ",
          "indirecta before other packages that use Python."
        )
      }
    )
  }
  session$core
}

# R cannot change its Python once one has started, so each candidate is tried from outside first.
choose_python <- function() {
  pinned <- Sys.getenv("RETICULATE_PYTHON")
  if (nzchar(pinned) && pinned != "managed") {
    if (!runs_core(pinned)) {
      setup_error(
        "RETICULATE_PYTHON names ", pinned, ", which lacks Python 3.10 or the packages that ",
        "indirecta needs. Unset it and run indirecta::install_indirecta(), or run:\n  ",
        shQuote(pinned), " -m pip install -r ", shQuote(core_file("requirements.txt"))
      )
    }
  } else if (runs_core(private_python())) {
    reticulate::use_python(private_python(), required = TRUE)
  } else if (!declares_requirements() && !runs_core(default_python())) {
    offer_to_install()
    reticulate::use_python(private_python(), required = TRUE)
  }
}

default_python <- function() {
  tryCatch(reticulate::py_discover_config()$python, error = function(problem) NULL)
}

offer_to_install <- function() {
  question <- "indirecta needs Python packages. Install them now, in a folder of its own?"
  if (!interactive() || !isTRUE(utils::askYesNo(question))) {
    setup_error("indirecta needs Python packages. Run indirecta::install_indirecta() once.")
  }
  install_indirecta()
}

succeeds <- function(python, arguments, output = FALSE) {
  if (length(python) != 1 || !nzchar(python)) {
    return(FALSE)
  }
  status <- suppressWarnings(
    system2(python, shQuote(arguments), stdout = output, stderr = output, env = own_libraries())
  )
  status == 0
}

# R puts the system's library folder first, where another Python would find the wrong libpython.
own_libraries <- function() {
  folders <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), ":", fixed = TRUE)[[1]]
  system <- grepl("^(/usr)?/lib(64)?(/[^/]*-linux-gnu)?/?$", folders)
  if (!any(system)) {
    return(character())
  }
  paste0("LD_LIBRARY_PATH=", shQuote(paste(folders[!system], collapse = ":")))
}

runs_core <- function(python) succeeds(python, c(core_file("probe.py"), "packages"))

#' Set up Python for indirecta
#'
#' Makes a virtual environment that only indirecta uses, under [tools::R_user_dir()], and
#' installs the Python packages that the estimators need. Run it once. With reticulate 1.41 or
#' later it is not needed, because reticulate fetches Python and the packages by itself.
#'
#' To use a Python of your own instead, name it in the environment variable `RETICULATE_PYTHON`.
#'
#' @param python The Python, 3.10 or later, to build the environment from. By default the first
#'   suitable one on the path.
#' @returns The path of the environment's Python, invisibly.
#' @examplesIf interactive()
#' install_indirecta()
#' @export
install_indirecta <- function(python = NULL) {
  candidates <- if (is.null(python)) {
    unname(Sys.which(c("python3", "python", "py", paste0("python3.", 15:10), "/usr/bin/python3")))
  } else {
    path.expand(python)
  }
  base <- Find(function(one) succeeds(one, core_file("probe.py")), candidates)
  if (is.null(base)) {
    setup_error(
      "No Python 3.10 or later that R can load was found. Install it from python.org (on Debian ",
      "or Ubuntu: apt install python3-venv python3-dev), then run indirecta::install_indirecta()."
    )
  }
  message("Installing the Python packages into ", private_home())
  pip <- c("-m", "pip", "install", "--quiet", "-r", core_file("requirements.txt"))
  made <- succeeds(base, c("-m", "venv", private_home()), "")
  if (!made || !succeeds(private_python(), pip, "")) {
    setup_error(
      "The Python packages could not be installed; the lines above say why. Check the network ",
      "connection (on Debian or Ubuntu, also: apt install python3-venv) and try again."
    )
  }
  invisible(private_python())
}

#' Is Python ready for indirecta?
#'
#' @returns `TRUE` if the estimators can run. Otherwise `FALSE`, with a message that says what to
#'   do.
#' @examplesIf interactive()
#' indirecta_available()
#' @export
indirecta_available <- function() {
  tryCatch(!is.null(core()), indirecta_setup_error = function(problem) {
    message(conditionMessage(problem))
    FALSE
  })
}
