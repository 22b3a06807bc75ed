# The R half of from_r.py: prints the seconds of processor time that a call takes from R and from
# the Python inside the same process, and their ratio. Its arguments are a CSV file, the calls in
# each timing, and whether R is to read text as factors.
library(indirecta)
arguments <- commandArgs(trailingOnly = TRUE)
data <- utils::read.csv(arguments[1], stringsAsFactors = as.logical(arguments[3]))
calls <- as.integer(arguments[2])
by <- if ("area" %in% names(data)) "area"
stopifnot(indirecta_available())

python <- reticulate::py_run_string("
import time, warnings
import pandas as pd
import indirecta as ind

def in_python(path, by, calls):
    data = pd.read_csv(path)
    with warnings.catch_warnings():
        warnings.simplefilter('ignore')
        start = time.process_time()
        for _ in range(calls):
            ind.orphanhood(data, mean_age=26.44, date=1983.79, by=by)
        return (time.process_time() - start) / calls
")

in_r <- function() {
  start <- proc.time()
  for (i in seq_len(calls)) {
    suppressWarnings(orphanhood(data, mean_age = 26.44, date = 1983.79, by = by))
  }
  sum((proc.time() - start)[c("user.self", "sys.self")]) / calls
}

# The two take turns, so that a change in the machine's speed falls on both sides of a ratio.
times <- replicate(16, c(in_r(), python$in_python(arguments[1], by, calls)))[, -1]
cat(apply(times, 1, stats::median), stats::median(times[1, ] / times[2, ]))
