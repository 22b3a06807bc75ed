"""Write one known table in a random mixture of the layouts and languages that offices use."""

import csv
import io
import itertools
import random
from dataclasses import dataclass, field

import numpy as np
import openpyxl

AGES = list(range(15, 50, 5))
AREAS = ["Valdora", "Alto Mirasol"]
WORDS = {
    "age": ["Age group", "Grupos quinquenales de edad", "Groupe d'âge", "Faixa etária"],
    "group": ["{}-{}", "De {} a {} años", "{} à {} ans", "{} a {} anos"],
    "area": ["Region", "Provincia", "Région", "Estado"],
    "total": ["All ages", "Total", "Ensemble", "Total"],
    "female": ["Females", "Mujeres", "Femmes", "Mulheres"],
    "male": ["Males", "Hombres", "Hommes", "Homens"],
    "sex": ["Sex", "Sexo", "Sexe", "Sexo"],
    "value": ["Value", "Casos", "Valeur", "Valor"],
    "answer": ["Answer", "Respuesta", "Réponse", "Resposta"],
    "source": ["Source: made up", "Fuente: inventado", "Source : fictif", "Fonte: inventado"],
    "continued": ["(continued)", "(continuación)", "(suite)", "(continuação)"],
    "alive": ["Mother alive", "Madre viva", "Mère en vie", "Mãe viva"],
    "dead": ["Mother dead", "Madre fallecida", "Mère décédée", "Mãe falecida"],
    "not_stated": ["Not given", "Se ignora", "Non spécifié", "Não respondeu"],
    "parity": [
        "Children ever born",
        "Número de hijos nacidos vivos",
        "Nombre d'enfants nés vivants",
        "Número de filhos nascidos vivos",
    ],
}


@dataclass
class Known:
    """Counts by (area, sex, age, answer). An answer is a name, or a number of children."""

    question: str
    areas: list
    sexes: list
    answers: list
    counts: dict
    choices: list = field(default_factory=list)

    @property
    def by(self):
        return ["area"] * (len(self.areas) > 1) + ["sex"] * (len(self.sexes) > 1)

    def figures(self, area, sex):
        """The proportions alive, or the mean parities, by plain arithmetic."""
        counts = np.array([[self.counts[area, sex, a, x] for x in self.answers] for a in AGES])
        stated = counts[:, :-1]
        if self.question == "mother":
            return stated[:, 0] / stated.sum(axis=1)
        return stated @ np.arange(stated.shape[1]) / stated.sum(axis=1)


def known_table(dice: random.Random) -> Known:
    question = dice.choice(["mother", "parity"])
    areas = AREAS[: dice.choice([1, 2])]
    sexes = ["female", "male"][: dice.choice([1, 2]) if question == "mother" else 1]
    answers = [*(["alive", "dead"] if question == "mother" else range(6)), "not_stated"]
    keys = itertools.product(areas, sexes, AGES, answers)
    counts = {key: dice.randint(3, 60 if key[3] == "not_stated" else 4000) for key in keys}
    return Known(question, areas, sexes, answers, counts)


def written(known: Known, dice: random.Random, folder):
    """The file, and the name of its column of areas."""
    language = dice.randrange(4)
    say = {key: texts[language] for key, texts in WORDS.items()}

    def chance(name, share=0.4):
        chosen = dice.random() < share
        known.choices += [name] * chosen
        return chosen

    levels = {"area": known.areas, "sex": known.sexes, "age": AGES, "answer": known.answers}
    levels = {name: list(labels) for name, labels in levels.items() if len(labels) > 1}
    shares = {"area": 0.25, "sex": 0.5, "age": 0.2, "answer": 0.7}
    across = [name for name in levels if chance(f"{name} across", shares[name])]
    if len(across) == len(levels):
        across.remove("age")
    if "age" in across and chance("ages below", 0.3):
        across = [*(name for name in across if name != "age"), "age"]
    down = [name for name in levels if name not in across]
    if chance("totals"):
        levels["age"].insert(dice.choice([0, len(AGES)]), tuple(AGES))
    if chance("subtotals", 0.25):
        levels["age"].insert(levels["age"].index(30) + dice.choice([0, 4]), (30, 35, 40, 45))

    def label(name, level):
        if name == "age":
            ages = level if isinstance(level, tuple) else (level,)
            return (
                say["total"] if ages == tuple(AGES) else say["group"].format(ages[0], ages[-1] + 4)
            )
        return say.get(level, level)

    def count(**at):
        ages = at["age"] if isinstance(at["age"], tuple) else (at["age"],)
        area, sex = at.get("area", known.areas[0]), at.get("sex", known.sexes[0])
        return sum(known.counts[area, sex, age, at["answer"]] for age in ages)

    columns = list(itertools.product(*(levels[name] for name in across)))
    titles = say | {"answer": say["parity" if known.question == "parity" else "answer"]}
    if "age" in down and "answer" in across and chance("unknown header of ages", 0.15):
        titles["age"] = "Kelompok umur"
    header = []
    for depth, name in enumerate(across):
        starts = [
            i == 0 or c[: depth + 1] != columns[i - 1][: depth + 1] for i, c in enumerate(columns)
        ]
        if name == "answer" and known.question == "parity":
            header.append(
                [
                    say["parity"] * (c[depth] == 0 and s)
                    for c, s in zip(columns, starts, strict=True)
                ]
            )
        header.append(
            [label(name, c[depth]) if s else "" for c, s in zip(columns, starts, strict=True)]
        )
    header = header or [[say["value"]]]
    rows = [
        [label(name, level) for name, level in zip(down, row, strict=True)]
        + [count(**dict(zip(down + across, row + column, strict=True))) for column in columns]
        for row in itertools.product(*(levels[name] for name in down))
    ]
    if chance("footnote mark", 0.3):
        row = dice.choice(rows)
        row[-1] = f"{row[-1]}{dice.choice(['*', ' a/', '²', ' (1)'])}"
    stubs = [titles[name] for name in down]
    style = dice.choice(["every row", "first row", "among the ages", "stacked"])
    if down[-1] != "age" or len(down) < 2 or (style == "stacked" and down != ["area", "age"]):
        style = dice.choice(["every row", "first row"])
    known.choices.append(f"names: {style}")
    area = say["area"] if "area" in down and style in ("every row", "first row") else "area"
    if style in ("among the ages", "stacked"):
        stubs = stubs[-1:]
    corner = dice.choice([0, len(header) - 1])
    header = [(stubs if i == corner else [""] * len(stubs)) + row for i, row in enumerate(header)]
    blank = [""] * (len(header[0]) - 1)
    body, before = [], [None] * len(down)
    for row in rows:
        new = next(i for i in range(len(down)) if row[i] != before[i])
        before = row
        if style == "stacked" and new == 0:
            body += [["", *blank], [row[0], *blank], *header]
        elif style == "among the ages":
            body += [[name, *blank] for name in row[new : len(down) - 1]]
        if style == "first row":
            row = [""] * new + row[new:]
        body.append(row[len(down) - len(stubs) :])
    if style != "stacked" and "age" in down and chance("page break", 0.25):
        cut = dice.randrange(2, len(body) - 1)
        body[cut:cut] = [[say["continued"], *blank], *header]
    cells = body if style == "stacked" else header + body
    if chance("title and source"):
        cells = [["Table 7. Census of 2010", *blank], ["", *blank], *cells, [say["source"], *blank]]
    return _saved(cells, dice, folder, known.choices, len(header) == 1), area


def _saved(cells, dice, folder, choices, has_one_header_row):
    kind = dice.choice(["xlsx", ",", ";", "\t", *["aligned"] * has_one_header_row])
    choices.append(kind)
    path = folder / ("table.xlsx" if kind == "xlsx" else "table.txt")
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in cells:
            book.active.append([None, *(None if cell == "" else cell for cell in row)])
        book.save(path)
    elif kind == "aligned":
        full = [row for row in cells if row.count("") < len(row) - 1]
        widths = [max(len(str(cell)) for cell in column) + 3 for column in zip(*full, strict=True)]
        lines = [
            "".join(str(c).ljust(w) for c, w in zip(row, widths, strict=True)) for row in cells
        ]
        path.write_text("\n".join(lines), encoding="utf-8")
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=kind).writerows(cells)
        path.write_text(text.getvalue(), encoding="utf-8", newline="")
    return path
