"""The four live sections of the paper page."""

from collections.abc import Callable
from typing import NamedTuple

import plotly.graph_objects as go
import streamlit as st

from polyproj.geometry import link
from polyproj.geometry.sketch import Sketch
from polyproj.solver.methods.shifted import Nearest
from polyproj.ui.stage import show_picture, show_text
from polyproj.ui.text_page import text_and_pictures
from polyproj.views.notation import decimal
from polyproj.views.paper import charts, words
from polyproj.views.paper.derivation import STOPS, Derivation, derive
from polyproj.views.paper.pictures import penalty_picture, polytope_picture

HEIGHT = 520


class Section(NamedTuple):
    text: str
    slider: str
    stops: Callable[[Derivation], list[str]]
    words: Callable[[Derivation, int], str]
    chart: Callable[[Derivation, int], go.Figure]
    polytope: Callable[[Derivation, int], Nearest] | None


def _gammas(derivation: Derivation) -> list[str]:
    return list(map(decimal, derivation.gammas))


SECTIONS = {
    "Exact penalty": Section(
        "penalty", "The price γ", _gammas, words.penalty_words, charts.penalty_chart, None
    ),
    "Shifted polytopes": Section(
        "polytopes",
        "The shift u",
        lambda derivation: list(map(decimal, derivation.shifts)),
        words.slide_words,
        charts.slide_chart,
        lambda derivation, k: derivation.slide[k],
    ),
    "Bisection": Section(
        "bisection",
        "The probe",
        lambda derivation: [str(k + 1) for k in range(len(derivation.probes))],
        words.bisection_words,
        charts.bisection_chart,
        lambda derivation, k: derivation.probes[k].nearest,
    ),
    "One projection": Section(
        "cone",
        "The price γ",
        _gammas,
        words.parabola_words,
        charts.parabola_chart,
        lambda derivation, k: derivation.landings[k],
    ),
}


def show_section(section: Section, sketch: Sketch) -> None:
    text, pictures = text_and_pictures()
    numbers = derive(sketch)
    with text:
        show_text(words.section_text(section.text, numbers), "section-text")
    with pictures:
        stops, k = section.stops(numbers), 0
        if len(stops) > 1:
            first = 10 if len(stops) == STOPS else 0
            with st.container(key="paper-slider"):
                k = st.select_slider(
                    section.slider, range(len(stops)), first, stops.__getitem__, key=section.text
                )
        show_text(section.words(numbers, k), "section-words", live=True)
        left, right = st.columns([3, 2])
    with left:
        if section.polytope is None:
            picture, title, states = penalty_picture(numbers, k), "The polyhedron X", {}
        else:
            found = section.polytope(numbers, k)
            picture = polytope_picture(numbers, found)
            title = "A shadow of D(u)" if sketch.dimension > 2 else "The polytope D(u)"
            states = {row: "active" for row, w in enumerate(found.weights[:-1]) if w > 0}
        key, address = "space" if section.polytope is None else "lift", link.encode(sketch)
        show_picture(
            picture,
            key=key,
            title=title,
            subject=address,
            height=HEIGHT,
            states=states,
            address=address,
        )
    config = {"displayModeBar": False}
    right.plotly_chart(section.chart(numbers, k), height=HEIGHT, config=config)
