#' Set up Python for indirecta
#'
#' Makes a virtual environment that only indirecta uses, under [tools::R_user_dir()], and installs
#' the Python packages that the estimators need: about 700 MB. Run it once, while you are online.
#' indirecta then works offline. If the machine has no Python that R can use, reticulate 1.41 or
#' later fetches one.
#'
#' If you have not run it, the first estimator asks whether to, or in a script stops and says so.
#'
#' If this R session has started reticulate's managed Python, or is set to use it, the packages go
#' to reticulate's cache instead.
#'
#' To use a Python of your own instead, name it in the environment variable `RETICULATE_PYTHON`, or
#' with [reticulate::use_python()] or [reticulate::use_virtualenv()].
#'
#' @param python The Python, 3.10 or later, to build the environment from. By default the first
#'   suitable one on the machine.
#' @returns The path of the environment's Python, invisibly.
#' @seealso [indirecta_available()].
#' @examplesIf interactive()
#' install_indirecta()
#' @export
install_indirecta <- function(python = NULL) {
  if (is.null(python) && bound_to_managed()) {
    fetch_managed(if (runs_managed()) declare_requirements else begin_managed, may_install = TRUE)
    return(invisible(reticulate::py_config()$python))
  }
  if (!is.null(python) || !can_be_topped_up()) {
    base <- if (is.null(python)) found_base() else given_base(python_at(python))
    message("Making a Python environment in ", private_folder("python"))
    if (run(base, c("-m", "venv", "--clear", private_folder("python"))) != 0) {
      setup_error("The Python environment could not be made; the lines above say why.")
    }
  }
  message("Installing the Python packages. This takes a few minutes the first time.")
  pip <- c("-m", "pip", "install", "--quiet", "-r", core_file("requirements.txt"))
  if (run(private_python(), pip) != 0) {
    setup_error(
      "The Python packages could not be installed; the lines above say why. Check the network ",
      "connection, and try again."
    )
  }
  invisible(private_python())
}

# Whether this session can use no Python but reticulate's managed one.
bound_to_managed <- function() {
  if (reticulate::py_available()) {
    runs_managed()
  } else {
    can_manage() && asks_for_managed() && is.null(chosen_python())
  }
}

can_be_topped_up <- function() {
  verdict(private_python(), "nothing") == "ready" &&
    length(said_by(private_python(), c("-m", "pip", "--version"))) > 0
}

is_private <- function(python) {
  folders <- normalizePath(dirname(c(python, private_python())), mustWork = FALSE)
  folders[1] == folders[2]
}

given_base <- function(python) {
  if ((reason <- verdict(python, "venv")) != "ready") setup_error(python, " ", explained(reason))
  if (is_private(python)) {
    setup_error("The environment cannot be built from itself. Leave python out.")
  }
  python
}

found_base <- function() {
  reasons <- character()
  for (python in Filter(Negate(is_private), base_pythons())) {
    reasons[python] <- verdict(python, "venv")
    if (reasons[python] == "ready") {
      return(python)
    }
  }
  if (!is.null(fetched <- fetched_python())) {
    return(given_base(fetched))
  }
  reasons <- reasons[!duplicated(reasons) & !reasons %in% c("absent", "old")]
  faults <- paste0(names(reasons), " ", vapply(reasons, explained, ""), " ", recycle0 = TRUE)
  setup_error(
    "No Python 3.10 or later that R can use was found. ",
    paste(faults, collapse = ""),
    if (can_manage()) {
      "reticulate could not fetch one: check the network connection, "
    } else {
      'Run install.packages("reticulate"), whose newer versions fetch one, '
    },
    "or install Python from python.org. Then run indirecta::install_indirecta() again."
  )
}

# reticulate empties its own cache now and then, so a Python that it fetches goes in our folder.
fetched_python <- function() {
  if (is.null(uv <- find_uv(fetch = TRUE))) {
    return(NULL)
  }
  message("Fetching Python")
  defaults <- c(
    UV_PYTHON_PREFERENCE = "only-managed",
    UV_PYTHON_INSTALL_DIR = private_folder("base-python"),
    UV_CACHE_DIR = tempfile()
  )
  variables <- mapply(Sys.getenv, names(defaults), defaults)
  # The very newest Python often lacks built packages.
  versions <- paste0(">=3.10,<3.", min(newest_python(), 13) + 1)
  code <- "import os, sys; print(os.path.realpath(sys._base_executable))"
  arguments <- c("run", "--no-project", "--isolated", "--python", versions, "python", "-c", code)
  with_variables(variables, said_by(uv, arguments, stderr = ""))
}
