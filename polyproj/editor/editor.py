"""One user's problem, with its undo history. Every change goes through here."""

import json
import logging
import re
from base64 import b64decode
from collections import deque
from collections.abc import Callable, Mapping, MutableSequence
from dataclasses import replace
from typing import Any
from uuid import uuid4

from polyproj.editor import choices
from polyproj.editor.opening import for_the_stage, stage_report
from polyproj.editor.reading import Unconfirmed
from polyproj.editor.shown import Reply, Shown
from polyproj.editor.versions import Examples, Version
from polyproj.editor.written import (
    Typed,
    objective_text,
    point_text,
    row_texts,
    type_objective,
    type_point,
    type_reading,
    type_rows,
)
from polyproj.files import read_bytes
from polyproj.files.report import Report
from polyproj.geometry import link
from polyproj.geometry.edits import EDITS
from polyproj.geometry.sketch import Sketch, as_point
from polyproj.teaching.documents import Printout
from polyproj.teaching.exercises import exercise
from polyproj.teaching.gallery import gallery, is_further, opening_example
from polyproj.teaching.lessons import Place, page_at
from polyproj.views.stage.scene import Glimpse, scene
from polyproj.views.stage.story import Story, Teller

UNDO_DEPTH = 200
TYPING: dict[str, Callable[..., Typed]] = {
    edit.__name__: edit for edit in (type_rows, type_point, type_objective, type_reading)
}


class Editor:
    def __init__(
        self,
        first: Version,
        comparing: bool = False,
        examples: Examples | None = None,
        tell: Teller = Story,
    ):
        self.tell = tell
        """Only a notebook gives one that runs code. No link, file or memento can."""
        self.examples = examples or gallery()
        self.comparing = comparing
        """Whether the scene has the rivals in it."""
        self._glimpse: Glimpse | None = None
        self.now, self.scene = first, self._scene(first)
        self.past: deque[Version] = deque(maxlen=UNDO_DEPTH)
        self.future: list[Version] = []
        self.revision = 0
        self.remark = self.error = ""
        self.replies: list[Reply] = []
        """To the texts of the last batch."""
        self.files: list[choices.SavedFile] = []
        """Those that the last batch asked for."""
        self.printout: Printout | None = None
        self.echo: float | None = None
        """The number of the last batch of edits from the stage."""
        self._gesture: float | None = None
        self.identity = uuid4().hex
        """It outlives the server's session, since the browser keeps it in a `memento`."""

    @classmethod
    def of_address(cls, query: Mapping[str, str], examples: Examples | None = None) -> "Editor":
        """Open a link, or the first example if there is none that can be opened."""
        examples, error = examples or gallery(), ""
        if "p" in query:
            try:
                version = Version.of_address(query, examples)
                return cls(version, query.get("compare") == "1", examples)
            except ValueError as reason:
                error = f"{reason} An example is shown instead."
        editor = cls(Version.of_example(next(iter(examples)), examples), examples=examples)
        editor.error = error
        return editor

    @classmethod
    def of_page(cls, place: Place) -> "Editor":
        return cls(Version.of_page(place), page_at(place).compare)

    @property
    def sketch(self) -> Sketch:
        return self.now.sketch

    def shown(self) -> Shown:
        now = self.now
        posed = Version.of_page(now.place, now.student) if now.place else now
        return {
            "scene": self.scene,
            "subject": now.subject,
            "revision": self.revision,
            "echo": self.echo,
            "step": now.step,
            "predicting": now.predicting,
            "caption": now.caption,
            "texts": row_texts(now.sketch),
            "pointText": point_text(now.sketch),
            "objectiveText": objective_text(now.sketch),
            "replies": self.replies,
            "files": self.files,
            "printout": self.printout,
            "offers": choices.OFFERS,
            "examples": [
                (name, each.sketch.dimension, is_further(name))
                for name, each in self.examples.items()
            ],
            "example": now.example,
            "link": link.encode(now.sketch),
            "exercise": choices.exercise_query(now.sketch) if now.caption == choices.TASK else None,
            "place": now.place,
            "student": now.student,
            "remark": self.remark,
            "error": self.error,
            "edited": not now.sketch.poses_same_problem(posed.sketch),
            "canUndo": bool(self.past),
            "canRedo": bool(self.future),
        }

    def memento(self) -> dict[str, Any]:
        """Enough to go on in a new session, even in the middle of a drag."""
        now, dragging = self.now, self._gesture is not None
        return {
            "identity": self.identity,
            "link": link.encode(now.sketch),
            "before": link.encode(self.past[-1].sketch) if dragging else None,
            "version": [now.caption, now.example, now.step, now.predicting, now.subject],
            "place": now.place,
            "student": now.student,
            "counts": [self.revision, self.echo, self._gesture],
            "comparing": self.comparing,
        }

    @classmethod
    def restored(cls, memento: Mapping[str, Any]) -> "Editor":
        caption, example, *rest = memento["version"]
        example = example if example in gallery() else None
        version = Version(link.decode(memento["link"], is_address=False), caption, example, *rest)
        if memento["place"]:
            place, student = Place(*memento["place"]), memento.get("student", "")
            version = replace(version, place=place, student=student)
        editor = cls(version, memento["comparing"])
        if memento["before"]:
            editor.past.append(editor.now.edited(link.decode(memento["before"], is_address=False)))
        editor.revision, editor.echo, editor._gesture = memento["counts"]
        editor.identity = memento["identity"]
        return editor

    def open(self, version: Version, gesture: float | None = None) -> None:
        """Move on to a version. All versions of one gesture are undone together."""
        before = self.now
        self._show(version)
        if gesture is None or gesture != self._gesture:
            self.past.append(before)
        self.future.clear()
        self._gesture = gesture

    def turn_to(self, place: Place, student: str = "") -> None:
        """Open a page of a lesson. Undo stays within a page."""
        self.comparing = page_at(place).compare
        self.open(Version.of_page(place, student))
        self.past.clear()

    def switch_dimension(self, dimension: int) -> None:
        """Return to the latest problem of that dimension, or open its first example."""
        earlier = (v for v in reversed(self.past) if v.sketch.dimension == dimension)
        self.open(next(earlier, None) or Version.of_example(opening_example(dimension)))

    def receive(self, batch: Mapping[str, Any]) -> None:
        """Apply a numbered batch of the stage's edits, unless it has been seen already.

        A batch from the middle of a drag has a glimpse. The stage asks to refresh when it
        needs more than that.
        """
        if batch["id"] == self.echo:
            return
        self.echo, self._glimpse = batch["id"], batch.get("glimpse")
        self.replies, self.files, self.printout = [], [], None
        for action in batch["actions"]:
            try:
                self._act(action["name"], action.get("values", {}), action.get("gesture"))
            except Exception as error:
                self.error = f"{_cause(error)} The edit was not made."
        self._glimpse = None

    def _act(self, name: str, values: dict[str, Any], gesture: float | None) -> None:
        commands: dict[str, Callable[..., None]] = {
            "refresh": self._refresh,
            "compare": self._refresh,
            "turn_to": lambda place, student="": self.turn_to(Place(*place), student),
            "open_example": lambda example: self.open(Version.of_example(example, self.examples)),
            "switch_dimension": self.switch_dimension,
            "generate": lambda **form: self.open(Version(choices.generated(**form))),
            "exercise": self._set_exercise,
            "new": lambda: self.open(Version(Sketch((), (0.0, 0.0)))),
            "open_file": self._open_file,
            "save": self._save,
            "print": self._print,
            "undo": lambda: self._travel(self.past, self.future),
            "redo": lambda: self._travel(self.future, self.past),
        }
        if name in commands:
            commands[name](**values)
            return
        if name in TYPING:
            self._type(TYPING[name], values, gesture)
            return
        start = self._start_of(gesture, values)
        points = {key: as_point(values[key]) for key in ("at", "to") if key in values}
        sketch, remark = EDITS[name](start.sketch, **values | points)
        if sketch != self.sketch:
            self.open(start.edited(sketch), gesture)
        self.remark, self.error = remark, ""

    def _refresh(self, on: bool | None = None) -> None:
        """`on` switches the rivals."""
        self.comparing = self.comparing if on is None else on
        self.scene = self._scene(self.now)
        self.revision += 1

    def _set_exercise(self, kind: str, dimension: int, seed: int) -> None:
        self.open(Version(exercise(kind, dimension, seed), choices.TASK, predicting=True))

    def _open_file(self, name: str, base64: str) -> None:
        report = stage_report()
        try:
            sketch, problem = for_the_stage(read_bytes(b64decode(base64), name, report=report))
            if self.open_read(sketch, report):
                self._reply(None, name)["doubts"] = list(problem.warnings)
                self.remark = " ".join(problem.notes)
        except Exception as error:
            self._reply(None, name)["error"] = f"{name}: {_cause(error)}"

    def open_read(self, sketch: Sketch, report: Report) -> bool:
        """Open what a file gave, and return True. If it has unread words, ask the user first."""
        if report.marked and report.marked.has("unread"):
            self.replies = []
            self._type(type_rows, {"row": None, "text": report.marked.text}, None)
            return False
        self.open(Version(sketch))
        return True

    def _as_set(self) -> Sketch:
        return choices.as_set(self.sketch) if self.now.caption == choices.TASK else self.sketch

    def _save(self, name: str, predicting: bool = False) -> None:
        """`predicting` is the stage's own switch. An exercise is always handed out so."""
        predicting |= self.now.caption == choices.TASK
        title = self.now.example or ""
        self.files.append(choices.saved_file(name, self._as_set(), predicting, title))

    def _print(self, sheet: str = "solution") -> None:
        self.printout = choices.SHEETS[sheet](self._as_set())

    def _reply(self, gesture: float | None, text: str) -> Reply:
        reply = Reply(
            gesture=gesture,
            text=text,
            rows=[],
            replacedAll=False,
            error="",
            doubts=[],
            reading=None,
        )
        self.replies.append(reply)
        return reply

    def _travel(self, source: MutableSequence[Version], target: MutableSequence[Version]) -> None:
        if source:
            target.append(self.now)
            self._show(source.pop())
            self._gesture = None

    def _start_of(self, gesture: float | None, values: Mapping[str, Any]) -> Version:
        """Each move of a drag, or key of a text, applies to the problem as it was before them."""
        start = self.past[-1] if gesture is not None and gesture == self._gesture else self.now
        if values.get("row") is not None and values["row"] >= len(start.sketch.rows):
            raise ValueError(f"There is no row {values['row'] + 1} any more.")
        return start

    def _type(
        self, edit: Callable[..., Typed], values: dict[str, Any], gesture: float | None
    ) -> None:
        """A mistake also takes back what the text said on the way to it."""
        text = values["text"]
        reply = self._reply(gesture, text)
        try:
            start = self._start_of(gesture, values)
            sketch, rows, remark, doubts, reply["replacedAll"] = edit(start.sketch, **values)
            if sketch != self.sketch:
                self.open(start.edited(sketch), gesture)
        except Exception as error:
            reply["error"] = _sentence(_cause(error), text)
            reply["reading"] = error.reading if isinstance(error, Unconfirmed) else None
            if gesture is not None and gesture == self._gesture:
                self._show(self.past.pop())
                self._gesture = None
            return
        reply["rows"], reply["doubts"] = list(rows), [_sentence(each, text) for each in doubts]
        self.remark, self.error = remark and _sentence(remark, text), ""

    def _scene(self, version: Version) -> str:
        """As JSON text, so that a rerun need not write it out again."""
        # The picture must agree with the numbers in a lesson's text, which are those of height 1.
        is_quoted = version.place and not version.student and not version.sketch.objective
        height = 1 if is_quoted else None
        shown = scene(version.sketch, self._glimpse, self.comparing, height, self.tell)
        return json.dumps(shown, separators=(",", ":"))

    def _show(self, version: Version) -> None:
        self.scene = self._scene(version)  # First, so that a failure changes nothing.
        self.now, self.remark, self.error = version, "", ""
        self.revision += 1


def _cause(error: Exception) -> str:
    """Whatever goes wrong refuses one edit, and leaves the editor as it was."""
    if isinstance(error, ValueError):
        return str(error)
    if isinstance(error, ImportError):  # The course file has only NumPy.
        return "This page cannot read that, but the polyproj app can."
    logging.getLogger("polyproj").error("An edit failed", exc_info=error)
    return f"This went wrong in polyproj: {error!r}."


def _sentence(message: str, text: str) -> str:
    """What a reader says of a text, which needs no line number if it has only one."""
    if "\n" not in text.strip():
        message = re.sub(r"\bline 1: |(?: in|:) line 1\b", "", message).replace("Line 1 ", "This ")
    start = message[0].upper() if re.match(r"[a-z]+ (?!is now)", message) else message[0]
    return f"{start}{message[1:].rstrip('.')}."
