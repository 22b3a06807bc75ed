"""Work the app's controls without a browser."""

import html
import re
import shutil

from indirecta.app.actions import act
from indirecta.app.intake import take_files
from indirecta.app.view import rendered
from support.office import AREAS, children


def do(space, *actions):
    """The page is drawn after each action, as in the app."""
    for action in actions:
        act(space, *action)
        assert space.refusal == ""
        page = rendered(space)
    return page


def drop(space, *paths):
    take_files(space, {path.name: shutil.copy(path, f"{path}.sent") for path in paths})


def pasted(frame):
    return "paste", None, frame.to_csv(sep="\t", index=False)


def errors(page):
    return {id: html.unescape(text) for id, text in re.findall(r'"alert" id="(.*?)">(.*?)<', page)}


def answer(space):
    outcome = space.answer()[1]
    assert outcome.error == ""
    return outcome.value


def one_area():
    table = children()
    return table[table["Área"] == AREAS[0]].drop(columns="Área")
