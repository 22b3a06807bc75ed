"""Write the sample files that the manual's pages read, into docs/data."""

import shutil
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.worksheet import Worksheet

import indirecta as ind

FOLDER = Path(__file__).parents[1] / "docs" / "data"

# Each sheet's example, title, and headers for the example's columns.
OFFICE_TABLES = [
    (
        "honduras_1972_children",
        "Mujeres de 15 años y más, hijos nacidos vivos e hijos sobrevivientes",
        {
            "women": "Mujeres",
            "not_stated": "Ignorado",
            "children_born": "Hijos nacidos vivos",
            "children_surviving": "Hijos sobrevivientes",
        },
    ),
    (
        "honduras_1972_fertility",
        "Mujeres de 15 a 49 años y nacimientos del último año",
        {"women": "Mujeres", "not_stated": "Ignorado", "births": "Nacimientos"},
    ),
    (
        "honduras_1972_orphanhood",
        "Población por condición de orfandad materna",
        {
            "respondents": "Total",
            "alive": "Con madre",
            "dead": "Sin madre",
            "not_stated": "Ignorado",
        },
    ),
]

# The made-up DHS survey, whose rates never change. Half of its women are urban.
WOMEN, CLUSTERS, STRATA, YEAR, SEED = 6000, 200, 10, 2015.5, 1
URBAN_TFR, RURAL_TFR, WEST_LEVEL = 4.0, 6.0, 17
FERTILITY_SHARES = [0.11, 0.24, 0.25, 0.20, 0.13, 0.055, 0.015]
MOST_BIRTHS, SIBLINGS, PREGNANCY_RELATED = 20, 5, 0.15


def national(example: str) -> pd.DataFrame:
    table = ind.load_example(example)
    return table[table["residence"] == "total"] if "residence" in table else table


def write_plain_tables() -> None:
    names = ("children", "births", "mothers")
    for name, (example, _, headers) in zip(names, OFFICE_TABLES, strict=True):
        national(example)[["age", *headers]].to_csv(FOLDER / f"{name}.csv", index=False)


def office_sheet(sheet: Worksheet, title: str, table: pd.DataFrame) -> None:
    """Lay a table out as a statistical office does, with a title, a total and a source."""
    ages = table.index.str.replace("-", " a ").str.replace("+", " y más")
    rows = [
        [f"{sheet.title}. {title}"],
        ["Honduras, 1972"],
        [],
        ["Grupo de edad", *table.columns],
        ["Total", *table.sum().tolist()],
        *([age, *counts] for age, counts in zip(ages, table.to_numpy().tolist(), strict=True)),
        [],
        ["Fuente: Hill (1976), anexo 5."],
    ]
    for row in rows:
        sheet.append(row)
    for cell in (*sheet[1], *sheet[4], *sheet[5]):
        cell.font = Font(bold=True)
    for cell in sheet[4]:
        sheet.column_dimensions[cell.column_letter].width = 21
        cell.alignment = Alignment(horizontal="right" if cell.column > 1 else "left")


def write_office_workbook() -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    for number, (example, title, headers) in enumerate(OFFICE_TABLES, start=1):
        table = national(example).set_index("age")[list(headers)].rename(columns=headers)
        office_sheet(book.create_sheet(f"Cuadro {number}"), title, table)
    book.save(FOLDER / "cuadros.xlsx")


def month_code(year: np.ndarray) -> np.ndarray:
    return np.floor((year - 1900) * 12) + 1


def lives(random: np.random.Generator, born: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Draw a sex (1 male, 2 female) and an age at death for each date of birth."""
    sex, drawn = random.integers(1, 3, born.shape), random.random(born.shape)
    ages = []
    for name in ("male", "female"):
        table = ind.model_life_table(sex=name, level=WEST_LEVEL).table
        age = np.interp(drawn, 1 - table["lx"], table["age"])
        # Most infants who die do so in their first weeks.
        ages.append(np.where(age < 1, age**3, age))
    return np.where(np.isnan(born), np.nan, sex), np.where(sex == 1, *ages)


def birth_history(
    random: np.random.Generator, born: np.ndarray, tfr: np.ndarray
) -> dict[str, np.ndarray]:
    """Births as a Poisson process, the latest first."""
    ages, shares = np.arange(15, 55, 5), np.append(0, np.cumsum(FERTILITY_SHARES))
    gaps = random.exponential(size=(WOMEN, MOST_BIRTHS)) / tfr
    left = np.interp(YEAR - born, ages, shares) - gaps.cumsum(axis=1)
    birth = np.where(left > 0, born + np.interp(left, shares, ages), np.nan)
    birth = birth[:, np.isfinite(birth).any(axis=0)]
    sex, lived = lives(random, birth)
    dead = birth + lived < YEAR
    months = np.where(lived < 2, np.floor(12 * lived), 12 * np.floor(lived))
    return {
        "b3": month_code(birth),
        "b4": sex,
        "b5": np.where(np.isnan(birth), np.nan, ~dead),
        "b7": np.where(dead, months, np.nan),
    }


def sibling_history(random: np.random.Generator, born: np.ndarray) -> dict[str, np.ndarray]:
    birth = born + random.triangular(-15, 0, 15, (WOMEN, SIBLINGS))
    sex, lived = lives(random, birth)
    dead = birth + lived < YEAR
    asked = dead & (sex == 2) & (lived >= 12)
    related = (random.random(birth.shape) < PREGNANCY_RELATED) & (lived >= 15) & (lived < 50)
    return {
        "mm1": sex,
        "mm2": ~dead,
        "mm4": month_code(birth),
        "mm8": np.where(dead, month_code(birth + lived), np.nan),
        "mm9": np.where(asked, np.where(related, 3, 1), np.nan),
    }


def write_dhs_file() -> None:
    random = np.random.default_rng(SEED)
    cluster = np.sort(random.integers(0, CLUSTERS, WOMEN))
    rural = cluster % 2
    age = random.triangular(15, 15, 75, 2 * WOMEN)
    born = YEAR - age[age < 50][:WOMEN, None]
    births = birth_history(random, born, np.where(rural, RURAL_TFR, URBAN_TFR)[:, None])
    interview = month_code(np.full(WOMEN, YEAR - 0.001))
    columns = {
        "v005": random.integers(600_000, 1_400_000, CLUSTERS)[cluster],
        "v008": interview,
        "v011": month_code(born[:, 0]),
        "v012": np.floor(YEAR - born[:, 0]),
        "v020": 0,
        "v021": cluster + 1,
        "v022": cluster % STRATA + 1,
        "v025": rural + 1,
        "v201": np.isfinite(births["b3"]).sum(axis=1),
        "v218": np.nansum(births["b5"], axis=1),
    }
    for name, values in (births | sibling_history(random, born)).items():
        columns |= {f"{name}_{n:02}": column for n, column in enumerate(values.T, start=1)}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "made_up_women.dta"
        pd.DataFrame(columns).astype("Int32").to_stata(
            path,
            write_index=False,
            data_label="Made-up records. These are not DHS data.",
            value_labels={"v025": {1: "urban", 2: "rural"}},
        )
        with zipfile.ZipFile(FOLDER / "made_up_women.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(path, path.name)


def write_census_records() -> None:
    """A sample of persons in an office's own names and codes, where 9 is not stated."""
    people = ind.simulate_survey("mother", form="records", size=5000, clusters=50, seed=SEED)
    people.loc[::100, "mother_alive"] = 9
    people["peso"] = 10 + people["cluster"] % 7
    names = {"cluster": "upm", "sex": "sexo", "age": "edad", "mother_alive": "madre"}
    people = people.rename(columns=names).sample(frac=1, random_state=SEED)
    people.to_csv(FOLDER / "personas.csv", index=False)


if __name__ == "__main__":
    write_plain_tables()
    write_office_workbook()
    write_dhs_file()
    write_census_records()
    boundaries = Path(ind.load_example("made_up_districts")).with_suffix(".geojson")
    shutil.copyfile(boundaries, FOLDER / "districts.geojson")
