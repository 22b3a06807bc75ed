estimates <- child_mortality(load_example("gilbert_ellice"), method = "feeney", by = "census")
trend <- feeney_trend(estimates, periods = c(1965, 1970))
trend
plot(trend)
