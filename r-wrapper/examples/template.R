workbook <- tempfile(fileext = ".xlsx")
template(workbook, filled_with = "honduras_1972")
summary(analyze(workbook))
