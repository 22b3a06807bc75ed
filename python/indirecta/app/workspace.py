"""All that one page of the app holds, and the calls that follow from it."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.app import microdata, offers
from indirecta.app.calls import Call, Outcome, Runner
from indirecta.app.carrying import Setting, step_of
from indirecta.app.sources import RECORDS, Link, Source, label_columns
from indirecta.app.texts import Texts
from indirecta.app.together import Inquiry, Members, Together, likely_question
from indirecta.errors import Cause, InputError
from indirecta.options import as_list
from indirecta.output.plot_data import PlotData
from indirecta.results.result import Result


@dataclass
class Workspace:
    """`folder` holds the uploads, and goes when the page does."""

    folder: Path
    texts: Texts
    tab: str = "table"
    sources: dict[int, Source] = field(default_factory=dict)
    current: int = 0
    together: Together = field(default_factory=Together)
    uploads: dict[str, Path] = field(default_factory=dict)
    # Why the last action was refused.
    refusal: str = ""
    # The argument that was changed last, which an error that names none is put beside.
    last_changed: str = ""
    _brought_by: tuple[str, str] = ("", "")
    # What the plot shows, and an earlier plot that is kept behind it.
    shown: dict[str, str] = field(default_factory=dict)
    kept: PlotData | None = None
    # The ages that each list of boxes stood for when it was drawn, which may be a default.
    ticked: dict[str, list[int]] = field(default_factory=dict)
    runner: Runner = field(default_factory=Runner)
    _numbers: "count[int]" = field(default_factory=lambda: count(1))
    _offers: dict[str, dict[str, offers.Offer]] = field(default_factory=dict)
    _choices: dict[tuple[str, str, str], list[Any]] = field(default_factory=dict)

    @property
    def source(self) -> Source:
        return self.sources[self.current]

    def add(self, source: Source) -> Source:
        self.current, self.tab = next(self._numbers), "table"
        self.sources[self.current] = source
        self.shown.clear()
        return source

    def read(self, source: Source) -> Outcome:
        read = self.runner.outcome(source.shown)
        return replace(read, value=read.value.table) if self.is_result(source) else read

    def is_result(self, source: Source) -> bool:
        """A method is given the whole result, with its errors, and the page shows its table."""
        return isinstance(self.runner.outcome(source.shown).value, Result)

    def frame(self, source: Source) -> pd.DataFrame | None:
        return self.read(source).value

    def offers(self, source: Source) -> dict[str, offers.Offer]:
        frame, key = self.frame(source), repr((source.origin, source.meanings, source.records))
        if frame is None:
            return {}
        if key not in self._offers and self.is_result(source):
            self._offers[key] = offers.result_offers(self.runner, source.origin)
        elif key not in self._offers and source.records is not None:
            options = source.record_options(frame)
            questions = microdata.questions(frame, options)
            self._offers[key] = offers.record_offers(self.runner, frame, options, questions)
        elif key not in self._offers:
            frame = frame.drop(columns=source.left_out(frame))
            labels = label_columns(source, frame)
            self._offers[key] = offers.offers(self.runner, frame, source.mapped(frame), labels)
        return self._offers[key]

    def choose_method(self, source: Source, name: str) -> None:
        source.function, self.last_changed = name, ""
        self.shown.clear()
        if name and not source.arguments.get(name):
            offer = self.offers(source).get(name)
            source.arguments[name] = dict(offer.arguments) if offer else {}

    def guess_question(self, source: Source) -> None:
        frame = self.frame(source)
        if source.records is not None:
            source.question = RECORDS
        elif frame is not None and not source.question:
            question = likely_question(frame, source.mapped(frame))
            taken = [s.question for s in self.sources.values() if s.survey == source.survey]
            source.question = question * (question not in taken)

    def place(self, source: Source) -> None:
        """A second table of the same question starts another survey."""
        inquiries = self.together.inquiries
        others = [other for other in self.sources.values() if other is not source]
        taken = [other.survey for other in others if other.question == source.question]
        if source.question not in ("", RECORDS) and source.survey in taken:
            source.survey = next(n for n in range(len(inquiries) + 1) if n not in taken)
            inquiries += [Inquiry()] * (source.survey == len(inquiries))

    def place_by_method(self) -> None:
        """The method that was chosen for a table tells which question it answers."""
        for source in self.sources.values():
            question = step_of(source.function, source.arguments.get(source.function, {}))[0]
            if question not in ("", RECORDS) and not source.is_placed and source.records is None:
                source.question = question
                self.place(source)

    def members(self) -> Members:
        """The tables of the analysis that can be read."""
        frames = [(own, self.frame(own)) for own in self.sources.values() if own.question]
        return [(source, frame) for source, frame in frames if frame is not None]

    def settings(self) -> list[Setting]:
        """Those of the tables of the analysis, and of the tables that were made from them."""
        members = [source for source, _ in self.members()]
        tables = [
            (own, frame)
            for own in self.sources.values()
            if any(one is own or one is own.made_from for one in members)
            and (frame := self.frame(own)) is not None
        ]
        return self.together.settings(tables)

    def listed_choices(self, call: Call, argument: str) -> list[Any]:
        """A fault in another argument can hide the list, so the last one found is kept."""
        key = (repr(call.arguments.get(offers.first(call.function))), call.function, argument)
        kind = offers.kinds(call.function)[argument]
        if found := offers.listed_choices(self.runner, call, argument, kind):
            self._choices[key] = found
        return self._choices.get(key, [])

    def blamed(self, outcome: Outcome, names: Collection[str]) -> str:
        """The control that an error names, or else the one whose change brought it."""
        if self._brought_by[0] != outcome.error:
            self._brought_by = (outcome.error, self.last_changed)
        cause = outcome.cause
        suspects = [f"{cause.step}.{cause.argument}", cause.argument]
        suspects += ["by"] * (cause.told_apart_by is not None)
        is_of_table = cause.lacks_columns or cause.headers or cause.age is not None
        suspects += [] if is_of_table else [self._brought_by[1]]
        found = next((name for name in suspects if name in names), "")
        return found if outcome.error and not outcome.is_ours else ""

    def table(self, source: Source, renamed: bool = False) -> Any:
        read = self.read(source)
        if read.error:
            raise InputError(read.error)
        return source.data(read.value, renamed)

    def method_call(self, source: Source, within: tuple[Source, ...] = ()) -> Call:
        if any(source is other for other in within):
            raise InputError(self.texts("circle"))
        if not source.function:
            raise InputError(self.texts("no_method", name=source.label))
        arguments, kinds = source.arguments[source.function], offers.kinds(source.function)
        # `columns` would hold for all the tables, and each has corrections of its own.
        is_one_of_several = source.records is None and any(
            isinstance(value, Link) and kinds[name] == "data" and not value.is_result
            for name, value in arguments.items()
        )
        given = {offers.first(source.function): self.table(source, is_one_of_several)}
        if source.records is not None:
            given |= offers.taken_by(source.function, source.record_options(self.frame(source)))
        given |= self._linked(arguments, (*within, source))
        if is_one_of_several and "by" in given:
            names = source.names(self.frame(source))
            given["by"] = [names.get(header, header) for header in as_list(given["by"])]
        call = Call(source.function, given)
        if source.records is not None or is_one_of_several:
            return call
        return offers.with_columns(self.runner, call, source.mapped(self.frame(source)))

    def _linked(self, arguments: dict[str, Any], within: tuple[Source, ...]) -> dict[str, Any]:
        def resolved(value: Any) -> Any:
            if not isinstance(value, Link):
                return value
            other = self.sources[value.table]
            if value.is_result:
                return self.method_call(other, within)
            return self.table(other, renamed=True)

        return {name: resolved(value) for name, value in arguments.items()}

    @property
    def joint_function(self) -> str:
        return self.together.function or offers.joint_methods()[0]

    @property
    def arguments(self) -> dict[str, Any]:
        """Those that the controls of the open tab set."""
        if self.tab == "analysis":
            return self.together.arguments.setdefault(self.joint_function, {})
        if self.tab == "method":
            return self.source.arguments.setdefault(self.source.function, {})
        return self.source.reading

    def joint_call(self) -> Call:
        name = self.joint_function
        given = self._linked(self.together.arguments.get(name, {}), ())
        if offers.takes_results(name):
            chosen = {n: s for n, s in self.sources.items() if s.function and s.is_in_trend}
            if not chosen:
                raise InputError(self.texts("no_results"))
            data: Any = {f"{n}. {s.label}": self.method_call(s) for n, s in chosen.items()}
            return Call(name, {offers.first(name): data, **given})
        members = [source for source in self.sources.values() if source.question]
        if not members:
            raise InputError(self.texts("no_questions"))
        for source in members:
            self.table(source)
        content = self.together.content(self.members(), self.settings())
        if "language" in offers.kinds(name):
            given["language"] = self.texts.report.language
        return Call(name, {offers.first(name): content, **given})

    def answer(self) -> tuple[Call | None, Outcome]:
        """The open tab's call, if there can be one, and what comes of it."""
        try:
            call = self.joint_call() if self.tab == "analysis" else self.method_call(self.source)
        except InputError as error:
            return None, Outcome(error=str(error))
        if missing := offers.missing_arguments(call):
            said = self.texts("required", name=self.texts.argument(missing[0]))
            return call, Outcome(error=said, cause=Cause(argument=missing[0]))
        return call, self.runner.outcome(call)
