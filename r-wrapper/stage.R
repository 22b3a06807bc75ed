# Lay the R package out as R wants it. Run from the repository's root:
#   Rscript r-wrapper/stage.R                 in place, as configure does
#   Rscript r-wrapper/stage.R package DIR     a plain package in DIR
#   Rscript r-wrapper/stage.R tarball [DIR]   a source tarball with no configure, in DIR or dist/

copy <- function(from, to) {
  files <- if (dir.exists(from)) list.files(from, recursive = TRUE) else ""
  files <- files[!grepl("__pycache__", files)]
  inside <- function(folder) sub("/$", "", file.path(folder, files))
  for (folder in unique(dirname(inside(to)))) dir.create(folder, FALSE, recursive = TRUE)
  stopifnot(file.copy(inside(from), inside(to), overwrite = TRUE))
}

# The strings of one array in pyproject.toml.
requirements <- function(key) {
  text <- paste(readLines("pyproject.toml"), collapse = "\n")
  array <- regmatches(text, regexpr(paste0("\n", key, ' = \\[("[^"]*"|[^]"])*\\]'), text))
  gsub('"', "", unlist(regmatches(array, gregexpr('"[^"]+"', array))))
}

stage <- function(target) {
  for (part in c("R", "man", "NAMESPACE", "inst")) {
    source <- file.path("r-wrapper", part)
    if (file.exists(source)) copy(source, file.path(target, part))
  }
  python <- file.path(target, "inst", "python")
  copy("python/indirecta", file.path(python, "indirecta"))
  copy("r-wrapper/probe.py", file.path(python, "probe.py"))
  for (part in c("shared-tables", "DESCRIPTION")) {
    copy(part, file.path(python, "indirecta", "bundled", part))
  }
  optional <- c(requirements("microdata"), requirements("app"))
  writeLines(
    c(requirements("dependencies"), "# Optional", optional[!startsWith(optional, "indirecta")]),
    file.path(python, "requirements.txt")
  )
  writeLines(requirements("app"), file.path(python, "requirements-app.txt"))
}

# An install from git builds no vignettes, so it takes those that scripts/build-vignettes made.
stage_here <- function() {
  stage(".")
  for (file in Sys.glob(c("r-wrapper/vignettes/*.Rmd", "r-wrapper/doc/*.html"))) {
    copy(file, file.path("inst", "doc", basename(file)))
  }
  # R installs the index only if there is a folder of vignettes. Given one, it needs no knitr.
  for (folder in c("vignettes", "build")) dir.create(folder, FALSE)
  index <- lapply(Sys.glob("inst/doc/*.Rmd"), function(source) {
    data.frame(
      File = basename(source), Title = tools::vignetteInfo(source)$title,
      PDF = sub("Rmd$", "html", basename(source)), R = "",
      Depends = I(list(character())), Keywords = I(list(character()))
    )
  })
  saveRDS(do.call(rbind, index), file.path("build", "vignette.rds"))
}

stage_package <- function(target) {
  unlink(file.path(target, c("R", "man", "inst")), recursive = TRUE)
  stage(target)
  for (part in c("DESCRIPTION", "LICENSE", "tests/testthat", "tests/testthat.R")) {
    copy(part, file.path(target, part))
  }
  if (dir.exists("r-wrapper/vignettes")) copy("r-wrapper/vignettes", file.path(target, "vignettes"))
}

build_tarball <- function(folder) {
  package <- file.path(tempfile(), "indirecta")
  stage_package(package)
  dir.create(folder, FALSE, recursive = TRUE)
  setwd(folder)
  quit(status = system2(file.path(R.home("bin"), "R"), c("CMD", "build", shQuote(package))))
}

arguments <- commandArgs(trailingOnly = TRUE)
switch(c(arguments, "here")[1],
  here = stage_here(),
  package = stage_package(arguments[2]),
  tarball = build_tarball(c(arguments[-1], "dist")[1]),
  stop("Usage: Rscript r-wrapper/stage.R [package DIR | tarball [DIR]]")
)
