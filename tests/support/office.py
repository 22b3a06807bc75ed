"""A workbook as a statistical office would publish it, with labels that look like code."""

import openpyxl

import indirecta as ind

AREAS = ["<script>document.title=1</script>", 'O\'Higgins "sur" \\ {{ 7 * 7 }} ñ']
HEADER = "Col. \"F\"); stop('é') # <b>"


def children():
    table = ind.load_example("honduras_1972_children")
    table = table[table["residence"] != "total"].groupby("residence").head(7)
    areas = table["residence"].map({"urban": AREAS[0], "rural": AREAS[1]})
    return table[["age", "women", "children_born", "children_surviving"]].assign(Área=areas)


def office_workbook(path):
    book = openpyxl.Workbook()
    book.active.title = "Índice"
    book.active.append(["Censo de población"])
    sheet = book.create_sheet("Cuadro 7")
    for row in (["Cuadro 7"], ["Mujeres e hijos, según área y edad"], []):
        sheet.append(row)
    sheet.append([None, "Área", "Grupo de edad", "Mujeres", "Hijos nacidos vivos", HEADER])
    for area, rows in children().groupby("Área", sort=False):
        counts = rows.drop(columns="Área")
        sheet.append([None, area, "Total", *counts.iloc[:, 1:].sum()])
        for row in counts.to_numpy().tolist():
            sheet.append([None, None, *row])
    sheet.append([])
    sheet.append(["Fuente: censo."])
    book.save(path)
    return path
