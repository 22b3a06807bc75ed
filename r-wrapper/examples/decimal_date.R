decimal_date(as.Date("1968-12-05"))
