"""One method's result as a self-contained HTML page."""

import re
from collections.abc import Iterator
from dataclasses import replace

from indirecta.analysis.run import as_typed
from indirecta.labels.languages import Words
from indirecta.labels.sexes import SEXES
from indirecta.output.annotations import annotated_plot_data
from indirecta.output.answer import Figure, figures, whole_figure
from indirecta.report.images import Image, image
from indirecta.report.references import references
from indirecta.report.step_tables import Footnotes, Table, header, label_text, page_notes, worksheet
from indirecta.report.templating import environment, frame_content
from indirecta.report.translated_plot import translated_plot
from indirecta.resources import version
from indirecta.results.result import Result

_LONGEST_AXIS_LABEL = 38
_NUMBER = re.compile(r"(?<![\d.])-?\d[\d,]*(?:\.\d+)?")


def result_html(result: Result, language: str) -> str:
    words = Words(language)
    # Outside an analysis, a trend's sources are the user's own labels.
    sheet = worksheet(words, result, [*result.by, "source"])
    named = {} if "source" in result.by else {"source": words("column.source")}
    answers = [*whole_figure(result), *figures(result)]
    subject = words.first(f"method.{result.function}", default=result.title)
    title = words.title(result.title, subject)
    # The report always cites Hill, for the order of its methods.
    uncited = [] if "Hill (1976)" in result.citation else references([])
    sex = result.settings.get("sex")
    content = frame_content(words, title, version()) | {
        "whose": words(f"value.{sex}") if sex in SEXES else "",
        "answers": [_answer(words, result, figure, sheet.footnotes) for figure in answers],
        "plots": list(_images(words, result, subject)),
        "sheet": sheet,
        "tables": [t._replace(headers=[named.get(h, h) for h in t.headers]) for t in sheet.tables],
        "notes": page_notes(words, result),
        "settings": [
            (_label(words, name), words.option(name, as_typed(value)))
            for name, value in result.settings.items()
        ],
        "references": [work for work in references([result.citation]) if work not in uncited],
    }
    return environment().get_template("method.html").render(content)


def _label(words: Words, name: str) -> str:
    return words.first(f"choice.{name}", f"column.{name}", f"key.{name}", default=name)


def _level(words: Words, result: Result) -> str:
    return words.level(result.settings.get("confidence", 0.95))


def _answer(words: Words, result: Result, figure: Figure, footnotes: Footnotes) -> Table:
    own = {
        "estimate": words("key.estimate"),
        "interval": words("alone.interval", level=_level(words, result)),
        "direct": words("alone.direct"),
        "total": words("key.total"),
        "years_before": words.note(f"Years before the {figure.inquiry}"),
    }
    headers, is_text, columns = [], [], []
    for name, cells in figure.cells.items():
        if not any(cells) and name != "estimate":
            continue
        if name == "flag":
            cells = [footnotes.marks(";".join(re.findall(r"\w+", cell)), result) for cell in cells]
        elif name not in figure.keys:
            cells = [_NUMBER.sub(lambda found: words.digits(found[0]), cell) for cell in cells]
            cells = [cell.replace(" to ", words("number.to")) for cell in cells]
        elif name in result.by:
            cells = [label_text(words, name, cell) for cell in cells]
        else:
            cells = [words.first(f"value.{cell}") or words.note(cell) or cell for cell in cells]
        label = own.get(name) or words.first(f"column.{name}", f"key.{name}", default=name)
        headers.append(name if name in result.by and name != "sex" else label)
        is_text.append(name in (*figure.keys, "flag"))
        columns.append(cells)
    caption = words.note(figure.label) or header(words, result.estimate, result.function)
    return Table(caption, headers, is_text, [list(row) for row in zip(*columns, strict=True)])


def _images(words: Words, result: Result, subject: str) -> Iterator[Image]:
    """An image for each panel, so that they wrap on a phone."""
    data = translated_plot(words, result, annotated_plot_data(result), words("plot.some_areas"))
    if len(data.y_label) > _LONGEST_AXIS_LABEL:
        short = words.first(f"column.{result.chart.layers[0].y}", default=words("key.value"))
        caption = f"{short}{words.colon}{data.y_label}. {data.caption}".strip()
        data = replace(data, y_label=short, caption=caption)
    for panel, marks in data.marks.groupby("panel", sort=False):
        texts = data.texts
        if texts is not None:
            texts = texts[texts["panel"] == panel].assign(panel="")
        colours = {k: colour for k, colour in data.colours.items() if k in set(marks["series"])}
        own = replace(data, marks=marks.assign(panel=""), texts=texts, colours=colours)
        yield image(words, replace(own, title=" · ".join(filter(None, [subject, str(panel)]))))
