# Where Pythons may be, and whether R can use one. Nothing here starts or installs any.

on_windows <- function() .Platform$OS.type == "windows"

private_folder <- function(name) file.path(tools::R_user_dir("indirecta", "data"), name)

private_python <- function() {
  file.path(private_folder("python"), if (on_windows()) "Scripts/python.exe" else "bin/python")
}

# Like reticulate, take a folder, an environment's name or a path from the home folder too.
python_at <- function(place) {
  place <- path.expand(place)
  folders <- c(place, file.path(reticulate::virtualenv_root(), place))
  inside <- c("bin/python3", "bin/python", "python3", "python", "Scripts/python.exe", "python.exe")
  found <- c(place, outer(folders, inside, file.path))
  c(found[utils::file_test("-f", found)], place)[1]
}

# reticulate has no public way to ask this. If it drops the name, the answer is NULL.
in_reticulate <- function(name) get0(name, asNamespace("reticulate"), inherits = FALSE)

# The Python that the user insists on, named by how it was chosen.
chosen_python <- function() {
  choices <- c(
    Sys.getenv(c("RETICULATE_PYTHON", "RETICULATE_PYTHON_ENV")),
    "reticulate::use_python()" = unname(in_reticulate(".globals")$required_python_version)
  )
  choices <- choices[nzchar(choices)]
  if (length(choices) > 0 && choices[1] != "managed") vapply(choices[1], python_at, "")
}

# Those that the user has activated or suggested.
preferred_pythons <- function() {
  places <- c(Sys.getenv("VIRTUAL_ENV"), unlist(in_reticulate(".globals")$use_python_versions))
  vapply(places[nzchar(places)], python_at, "", USE.NAMES = FALSE)
}

default_pythons <- function() {
  places <- c(
    "venv", ".venv", Sys.getenv("RETICULATE_PYTHON_FALLBACK"), "r-reticulate",
    file.path(reticulate::miniconda_path(), "envs", "r-reticulate"),
    Sys.which(c("python3", "python"))
  )
  vapply(places[nzchar(places)], python_at, "", USE.NAMES = FALSE)
}

# Those from which an environment might be made.
base_pythons <- function() {
  starters <- in_reticulate("virtualenv_starter")
  found <- c(
    Sys.which(c("python3", "python", "py", paste0("python3.", 15:10))),
    if (!is.null(starters)) tryCatch(starters(all = TRUE)$path, error = function(problem) NULL),
    Sys.glob(file.path(Sys.getenv("PYENV_ROOT", "~/.pyenv"), "versions/3.1?.*/bin/python3")),
    "/usr/bin/python3"
  )
  unique(unname(found[file.exists(found)]))
}

# The newest minor version of Python 3 that the installed reticulate can load.
newest_python <- function() {
  version <- utils::packageVersion("reticulate")
  if (version < "1.33") 11 else if (version < "1.40") 12 else 99
}

# "ready", or the reason that probe.py gives, or "absent".
verdict <- function(python, needs) {
  said <- said_by(python, c(core_file("probe.py"), newest_python(), needs))
  if (length(said) > 0) said[length(said)] else "absent"
}

is_ready <- function(python) verdict(python, "packages") == "ready"

explained <- function(reason) {
  switch(reason,
    old = "is older than Python 3.10.",
    new = paste0(
      "is too new for reticulate ", utils::packageVersion("reticulate"), ". Update that with ",
      'install.packages("reticulate").'
    ),
    library = "has no shared library for R to load (on Debian or Ubuntu: apt install python3-dev).",
    venv = "cannot make environments (on Debian or Ubuntu: apt install python3-venv).",
    packages = "lacks packages that indirecta needs.",
    "is not a working Python 3.10 or later."
  )
}

# A program's output, or NULL if it fails.
said_by <- function(program, arguments, stderr = FALSE) {
  said <- tryCatch(
    suppressWarnings(run(program, arguments, stdout = TRUE, stderr = stderr)),
    error = function(problem) NULL
  )
  if (is.null(attr(said, "status"))) said
}

# R puts the system's library folder first, where another Python would find the wrong libpython.
run <- function(program, arguments, ...) {
  folders <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), ":", fixed = TRUE)[[1]]
  system <- grepl("^(/usr)?/lib(64)?(/[^/]*-linux-gnu)?/?$", folders)
  with_variables(
    c(LD_LIBRARY_PATH = paste(folders[!system], collapse = ":")),
    system2(program, shQuote(arguments), ...)
  )
}
