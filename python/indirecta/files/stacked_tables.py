"""A table that goes on after a page break, and tables that stand one below another."""

from indirecta.errors import InputError
from indirecta.files.messages import left_out, with_option
from indirecta.files.numbers import is_number
from indirecta.files.rows import is_age, is_marked_as_note
from indirecta.files.table import Row, block_named, cell_at, filled
from indirecta.labels.classes import is_year
from indirecta.labels.headers import kind_of, plain_name
from indirecta.labels.marks import unmarked, without_continued


def split_pages(
    rows: list[Row], numbers: list[int], first: int, start: int, age: int | None, notes: list[str]
) -> tuple[list[int], list[str]]:
    """The rows of the body, without what each page repeats; and each row's caption, if any differ.

    The header is rows `first` to `start` - 1.
    """
    header = rows[first:start]
    corners = {str(row[0]).casefold() for row in header}
    said = [plain_name(_text(row)) for row in header]
    repeats = {
        i
        for i in range(start, len(rows))
        if str(rows[i][0]).casefold() in corners and plain_name(_text(rows[i])) in said
    }
    body = [i for i in range(start, len(rows)) if i not in repeats]
    _refuse_another_table(rows, numbers, first, body, age)
    if not repeats:
        return body, []
    above = {start: list(range(first))}
    for page in sorted(i for i in repeats if i - 1 not in repeats):
        top = page
        while top > start and top - 1 not in repeats and _is_prose(rows[top - 1], age):
            top -= 1
        # With no title over the first table, a name before a break is one among the ages.
        # So is one that "(continued)" follows.
        goes_on = max((i for i in range(top, page) if not _text(rows[i])), default=-1)
        titles = set(map(_text, rows[:first]))
        above[page] = [
            i
            for i in range(top, page)
            if (first and i > goes_on) or _is_page_note(rows[i]) or _text(rows[i]) in titles
        ]
    between = sorted(i for page, own in above.items() if page > start for i in own)
    if between:
        notes.append(
            f"Between the pages, {left_out([numbers[i] for i in between], rows[between[0]])}."
        )
    body = sorted(set(body) - set(between))
    names = _captions(
        [[_text(rows[i]) for i in own if not _is_page_note(rows[i])] for own in above.values()]
    )
    if not names:
        return body, []
    name_at, captions, name = dict(zip(above, names, strict=True)), [], ""
    for i in range(start, len(rows)):
        name = name_at.get(i, name)
        captions.append(name)
    return body, [captions[i - start] for i in body]


def _text(row: Row) -> str:
    return " ".join(unmarked(without_continued(str(cell))) for cell in row if cell != "").strip()


def _is_page_note(row: Row) -> bool:
    return is_marked_as_note(row) or not _text(row)


def _is_prose(row: Row, age: int | None) -> bool:
    has_age = age is not None and is_age(cell_at(row, age))
    return not has_age and filled(row) < 3 and all(is_year(c) for c in row if is_number(c))


def _captions(pages: list[list[str]]) -> list[str]:
    """What each page's title has that is not on every page. A page with nothing new goes on."""
    titled = [lines for lines in pages if lines]
    common = set.intersection(*map(set, titled)) if titled else set()
    depth = max((len([line for line in own if line not in common]) for own in pages[1:]), default=0)
    names: list[str] = []
    for lines in pages:
        own = [line for line in lines if line not in common][-depth:] if depth else []
        names.append(", ".join(own) or (names[-1] if names else "Total"))
    return names if len(set(names)) > 1 else []


def _refuse_another_table(
    rows: list[Row], numbers: list[int], first: int, body: list[int], age: int | None
) -> None:
    """A new header, unlike the first, starts a table of other columns."""
    if age is None:
        return
    labels = {cell_at(rows[i], age) for i in body}
    named = {label for label in labels if isinstance(label, str) and kind_of(label) == "age"}
    for i in body if named else ():
        if cell_at(rows[i], age) in named and filled(rows[i]) > 1:
            right = max(map(len, rows)) - 1
            upper = block_named(0, numbers[first], right, numbers[i - 1])
            lower = block_named(0, numbers[i], right, numbers[len(rows) - 1])
            raise InputError(
                f"There are two tables with different headers, in {upper} and {lower}. Choose one: "
                f"{with_option('cells', upper)}. If they are parts of one question, give cells "
                "both blocks.",
                argument="cells",
            )
