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
declare_requirements <- function() {
  py_require <- in_reticulate("py_require")
  ours <- requirements()
  py_require(ours[!package_names(ours) %in% package_names(py_require()$packages)])
}

# FALSE if it could not start, and another Python may serve instead.
start_managed <- function(may_install) {
  begin <- function() {
    declare_requirements()
    in_reticulate("py_require")(python_version = ">=3.10")
    # Asked to start, reticulate would repeat a failure several times, and then hide its cause.
    resolve <- in_reticulate("uv_get_or_create_env")
    if (!is.null(resolve)) resolve()
    with_variables(c(RETICULATE_PYTHON = "managed"), reticulate::py_config())
  }
  if (fetch_managed(begin, may_install = FALSE)) {
    return(TRUE)
  }
  if (!asks_for_managed() && is_ready(private_python())) {
    return(all(may_install, interactive()) && may_fetch(TRUE) && fetch_managed(begin, TRUE))
  }
  if (!may_fetch(may_install)) {
    setup_error("reticulate's cache lacks indirecta's packages. Call an estimator to fetch them.")
  }
  fetch_managed(begin, may_install = TRUE)
}

may_fetch <- function(may_install) {
  may_install && (!interactive() || agrees("in reticulate's cache"))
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
  if (!is.null(find_uv(fetch = FALSE)) && with_variables(c(UV_OFFLINE = "1"), succeeds())) {
    return(TRUE)
  }
  if (may_install && (is.null(find_uv(fetch = TRUE)) || !succeeds())) {
    setup_error(
      "reticulate's cache lacks indirecta's Python packages, and ",
      if (is.null(find_uv(fetch = FALSE))) "uv could not be run" else "uv could not fetch them",
      ". Check the network connection. After indirecta::install_indirecta(), indirecta works ",
      "offline."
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
