"""An analysis in a notebook: its findings and its leading figures."""

from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words, year_of
from indirecta.report.area_figures import Compared, leading
from indirecta.report.findings import findings, widest
from indirecta.report.templating import environment

_MOST_ROWS = 30


def as_fragment(analysis: Analysis) -> str:
    words, rows = Words(analysis.language), leading(analysis.whole or analysis)
    if analysis.by and analysis.whole is None:
        compared = Compared(analysis)
        rows = compared.named(compared.in_order(rows))
    rows = rows.dropna(subset="estimate")
    lines = [
        (
            words.colon.join(filter(None, [row.get("area"), words.label(row)])),
            words(f"unit.{row['measure']}"),
            year_of(row["date"]) or "–",
            words.measure(row["measure"], row["estimate"]),
            words.span(row["measure"], *widest(row)) or "–",
        )
        for row in records(rows.iloc[:_MOST_ROWS])
    ]
    return (
        environment()
        .get_template("notebook.html")
        .render(
            t=words,
            analysis=analysis,
            findings=findings(analysis),
            lines=lines,
            more=len(rows) - len(lines),
        )
    )
