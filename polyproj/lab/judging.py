"""A student's walk on one problem, as far as it is right."""

import re
from dataclasses import replace
from typing import NamedTuple

from polyproj.core.legal import Referee
from polyproj.core.rules import RuleFunction
from polyproj.core.steps import Move
from polyproj.core.walk import walk as our_walk
from polyproj.geometry.sketch import Sketch
from polyproj.lab.running import MOST_MOVES, Run, Walk, run_walk
from polyproj.lab.slips import circumstances, explained, next_move, unfinished
from polyproj.views.notation import harmless, plain
from polyproj.views.stage.story import Fault, Story

ENDLESS = f" Your walk had not ended after {MOST_MOVES:,} moves, and may never end."
MOST_DRAWN = 30
"""Of the moves from the first wrong one on."""


class Judged(NamedTuple):
    sketch: Sketch
    run: Run
    moves: list[Move]
    """The steps of those that are right."""
    fault: Fault | None = None
    sentence: str = ""
    """The fault in plain text, with rows counted from 0."""

    def story(self) -> Story:
        return Story(self.sketch, self.moves, self.fault)


def judged(walk: Walk, sketch: Sketch) -> Judged:
    if sketch.objective:
        raise ValueError("a walk of your own gets no weights, so its problem must have none")
    run, referee = run_walk(walk, sketch), Referee(sketch.cone())

    def faulted(k: int, words: str, mishap: str = "") -> Judged:
        """A mishap may quote their own text, in which nothing is to be taken for notation."""
        move = run.moves[k] if k < len(run.moves) else None
        right = next_move(referee, move)
        later = run.moves[k : k + MOST_DRAWN] if move and move.x is not None else []
        shown = f"{harmless(mishap)} {words}".strip()
        fault = Fault(
            f"Move {k + 1} is wrong",
            shown[0].upper() + shown[1:],
            [x for _, x in later if x is not None],
            referee.x_of(right.z) if right else None,
        )
        sentence = f"{mishap} {_from_zero(words)}".strip()
        return Judged(sketch, run, referee.moves, fault, f"Move {k + 1}: {sentence}")

    for k, move in enumerate(run.moves):
        if slip := referee.play(*move):
            words = explained(slip, referee, move)
            return faulted(k, words + ENDLESS if len(run.moves) == MOST_MOVES else words)
    if run.mishap:
        return faulted(len(run.moves), circumstances(referee), run.mishap.rstrip(".") + ".")
    if not referee.end():
        return faulted(len(run.moves), unfinished(referee))
    return Judged(sketch, run, referee.moves)


def story_of_walk(walk: Walk, sketch: Sketch) -> Story:
    return judged(walk, replace(sketch, rule="paper", picks=())).story()


def story_of_rule(rule: RuleFunction, sketch: Sketch) -> Story:
    return Story(replace(sketch, rule="paper", picks=()), list(our_walk(sketch.cone(rule))))


def _from_zero(words: str) -> str:
    return plain(re.sub(r"⟨(\d+)⟩", lambda found: str(int(found[1]) - 1), words))
