"""An analysis as a page, a workbook or text, in English, Spanish or French."""
