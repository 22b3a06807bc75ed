# The environment that reticulate 1.41 and later keep in their own cache, through uv. indirecta
# joins it only if the user or another package has asked for it, since it needs the network at
# each start of R.

can_manage <- function() !is.null(in_reticulate("py_require"))

managed_setting <- function() tolower(Sys.getenv("RETICULATE_USE_MANAGED_VENV"))

asks_for_managed <- function() {
  Sys.getenv("RETICULATE_PYTHON") == "managed" || managed_setting() %in% c("true", "1", "yes")
}

wants_managed <- function() {
  if (!can_manage() || managed_setting() %in% c("false", "0", "no")) {
    return(FALSE)
  }
  others <- setdiff(package_names(in_reticulate("py_require")()$packages), c("numpy", "ipykernel"))
  asks_for_managed() || length(others) > 0 && length(preferred_pythons()) == 0
}

package_names <- function(requirements) tolower(sub("[^[:alnum:]_.-].*", "", requirements))

# A running environment refuses a second requirement on a package that it has, such as numpy.
undeclared <- function() {
  ours <- requirements()
  ours[!package_names(ours) %in% package_names(in_reticulate("py_require")()$packages)]
}

declare_requirements <- function() in_reticulate("py_require")(undeclared())

runs_managed <- function() reticulate::py_available() && isTRUE(reticulate::py_config()$ephemeral)

begin_managed <- function() {
  py_require <- in_reticulate("py_require")
  ours <- undeclared()
  py_require(ours, python_version = ">=3.10")
  # Left declared, they would be fetched unasked when another package starts Python.
  on.exit(if (!reticulate::py_available()) py_require(ours, action = "remove"))
  # Asked to start, reticulate would repeat a failure several times, and then hide its cause.
  resolve <- in_reticulate("uv_get_or_create_env")
  if (!is.null(resolve)) resolve()
  with_variables(c(RETICULATE_PYTHON = "managed"), reticulate::py_config())
}

# FALSE if it could not start, and the private environment may serve instead.
start_managed <- function(may_install) {
  if (join_managed(begin_managed, may_install)) {
    return(TRUE)
  }
  if (asks_for_managed()) refuse_managed()
  if (!is_ready(private_python())) refuse_missing()
  FALSE
}

join_managed <- function(step, may_install) {
  fetch_managed(step, may_install = FALSE) ||
    may_install && may_fetch() && fetch_managed(step, may_install = TRUE)
}

# A script cannot answer. One that has started this environment has let reticulate fetch for it.
may_fetch <- function() {
  if (interactive() || !runs_managed()) {
    return(agrees("in reticulate's cache"))
  }
  message("Adding indirecta's packages to the managed Python that this script has started.")
  TRUE
}

refuse_managed <- function() {
  setup_error(
    "This R session uses reticulate's managed Python, which lacks about 700 MB of packages that ",
    "indirecta needs. To fetch them, run indirecta::install_indirecta() in this session. In a ",
    "script, put that line before the first estimator."
  )
}

# Take `step` from the cache if it can be, and only then from the network.
fetch_managed <- function(step, may_install) {
  succeeds <- function() {
    utils::capture.output(
      outcome <- tryCatch(step(), error = identity, warning = identity),
      type = "message"
    )
    !inherits(outcome, "condition")
  }
  if (!is.null(find_uv(fetch = FALSE))) {
    if (with_variables(c(UV_OFFLINE = "1"), succeeds())) {
      return(TRUE)
    }
    # uv writes straight to the console, where its complaint would look like a fault.
    message("That was only a look in reticulate's cache, which lacks indirecta's packages.")
  }
  if (may_install && (is.null(find_uv(fetch = TRUE)) || !succeeds())) {
    setup_error(
      "reticulate's cache lacks indirecta's Python packages, and ",
      if (is.null(find_uv(fetch = FALSE))) "uv could not be run" else "uv could not fetch them",
      ". Check the network connection, and try again."
    )
  }
  may_install
}

# The uv on the path or, with reticulate 1.41 and later, the one that it has or may `fetch`.
find_uv <- function(fetch) {
  find <- in_reticulate("uv_binary")
  uv <- if (is.null(find)) {
    Sys.which("uv")
  } else {
    tryCatch(suppressWarnings(find(bootstrap_install = fetch)), error = function(problem) NULL)
  }
  if (length(uv) == 1 && length(said_by(uv, "--version")) > 0) uv
}
