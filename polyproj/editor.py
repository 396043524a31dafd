"""One user's problem, with its undo history. Every change goes through here."""

import json
import re
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypedDict
from uuid import uuid4

from polyproj.geometry import link
from polyproj.geometry.edits import EDITS
from polyproj.geometry.sketch import Sketch, as_point
from polyproj.teaching.gallery import gallery, opening_example
from polyproj.teaching.lessons import Place, page_at
from polyproj.views.stage.scene import Glimpse, scene
from polyproj.written import Typed, point_text, row_texts, type_point, type_rows

UNDO_DEPTH = 200
TYPING: dict[str, Callable[..., Typed]] = {"type_rows": type_rows, "type_point": type_point}


class Reply(TypedDict):
    """What became of a text that was typed."""

    gesture: float | None
    text: str
    rows: list[int]
    error: str
    doubts: list[str]


@dataclass(frozen=True)
class Version:
    sketch: Sketch
    caption: str = ""
    example: str | None = None
    """The name in the gallery, until the rows or the point are edited."""
    step: int = 0
    predicting: bool = False
    subject: str = field(default_factory=lambda: uuid4().hex)
    """Shared by all edits of one problem. The stage keeps its frame and step while it lasts."""
    place: Place | None = None
    """The page of a lesson that it belongs to."""

    @classmethod
    def of_example(cls, name: str) -> "Version":
        return cls(*gallery()[name], example=name)

    @classmethod
    def of_page(cls, place: Place) -> "Version":
        sketch, entry = page_at(place)
        return cls(sketch, step=entry.get("step", 0), predicting="predict" in entry, place=place)

    @classmethod
    def of_address(cls, query: Mapping[str, str]) -> "Version":
        sketch, step = link.decode(query["p"]), query.get("step", "")
        start = int(step) if step.isdecimal() and len(step) < 9 else 0
        named = (n for n, each in gallery().items() if each.sketch == sketch)
        version = cls.of_example(name) if (name := next(named, None)) else cls(sketch)
        return replace(version, step=start, predicting=query.get("predict") == "1")

    def edited(self, sketch: Sketch) -> "Version":
        if sketch.poses_same_problem(self.sketch):
            return replace(self, sketch=sketch)
        return replace(self, sketch=sketch, caption="", example=None)


class Editor:
    def __init__(self, first: Version, comparing: bool = False):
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
        self.echo: float | None = None
        """The number of the last batch of edits from the stage."""
        self._gesture: float | None = None
        self.identity = uuid4().hex
        """It outlives the server's session, since the browser keeps it in a `memento`."""

    @classmethod
    def of_address(cls, query: Mapping[str, str]) -> "Editor":
        """Open a link, or the first example if there is none that can be opened."""
        error = ""
        if "p" in query:
            try:
                return cls(Version.of_address(query), query.get("compare") == "1")
            except ValueError as reason:
                error = f"{reason} An example is shown instead."
        editor = cls(Version.of_example(opening_example(2)))
        editor.error = error
        return editor

    @classmethod
    def of_page(cls, place: Place) -> "Editor":
        return cls(Version.of_page(place), "compare" in page_at(place).entry)

    @property
    def sketch(self) -> Sketch:
        return self.now.sketch

    def shown(self) -> dict[str, Any]:
        """What the stage is given."""
        now = self.now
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
            "replies": self.replies,
            "remark": self.remark,
            "error": self.error,
            "edited": now.place and not now.sketch.poses_same_problem(page_at(now.place).sketch),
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
            "counts": [self.revision, self.echo, self._gesture],
            "comparing": self.comparing,
        }

    @classmethod
    def restored(cls, memento: Mapping[str, Any]) -> "Editor":
        caption, example, *rest = memento["version"]
        example = example if example in gallery() else None
        version = Version(link.decode(memento["link"]), caption, example, *rest)
        if memento["place"]:
            version = replace(version, place=Place(*memento["place"]))
        editor = cls(version, memento["comparing"])
        if memento["before"]:
            editor.past.append(editor.now.edited(link.decode(memento["before"])))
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

    def change(self, sketch: Sketch) -> None:
        if sketch != self.sketch:
            self.open(self.now.edited(sketch))

    def turn_to(self, place: Place) -> None:
        """Open a page of a lesson. Undo stays within a page."""
        self.comparing = "compare" in page_at(place).entry
        self.open(Version.of_page(place))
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
        self.replies = []
        for action in batch["actions"]:
            try:
                self._act(action["name"], action.get("values", {}), action.get("gesture"))
            except ValueError as reason:
                self.error = f"{reason} The edit was not made."
        self._glimpse = None

    def _act(self, name: str, values: dict[str, Any], gesture: float | None) -> None:
        if name in ("refresh", "compare"):
            self.comparing = values.get("on", self.comparing)
            self.scene = self._scene(self.now)
            self.revision += 1
            return
        if name == "turn_to":
            self.turn_to(Place(*values["place"]))
            return
        if name == "open_example":
            self.open(Version.of_example(values["example"]))
            return
        if name in ("undo", "redo"):
            source, target = (
                (self.past, self.future) if name == "undo" else (self.future, self.past)
            )
            if source:
                target.append(self.now)
                self._show(source.pop())
                self._gesture = None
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
        reply = Reply(gesture=gesture, text=text, rows=[], error="", doubts=[])
        self.replies.append(reply)
        try:
            start = self._start_of(gesture, values)
            sketch, rows, remark, doubts = edit(start.sketch, **values)
            if sketch != self.sketch:
                self.open(start.edited(sketch), gesture)
        except ValueError as reason:
            reply["error"] = _sentence(str(reason), text)
            if gesture is not None and gesture == self._gesture:
                self._show(self.past.pop())
                self._gesture = None
            return
        reply["rows"], reply["doubts"] = list(rows), [_sentence(each, text) for each in doubts]
        self.remark, self.error = remark and _sentence(remark, text), ""

    def _scene(self, version: Version) -> str:
        """As JSON text, since Streamlit would write any other data out twice in each rerun."""
        # A lesson's picture must agree with its numbers, which are those of height 1.
        height = 1 if version.place else None
        shown = scene(version.sketch, self._glimpse, self.comparing, height)
        return json.dumps(shown, separators=(",", ":"))

    def _show(self, version: Version) -> None:
        self.scene = self._scene(version)  # First, so that a failure changes nothing.
        self.now, self.remark, self.error = version, "", ""
        self.revision += 1


def _sentence(message: str, text: str) -> str:
    """What a reader says of a text, which needs no line number if it has only one."""
    if "\n" not in text.strip():
        message = re.sub(r"^line 1: |(?: in|:) line 1\b", "", message).replace("Line 1 ", "This ")
    start = message[0].upper() if re.match(r"[a-z]+ (?!is now)", message) else message[0]
    return f"{start}{message[1:].rstrip('.')}."
