"""A sketch as text for an address.

Version 1 is "1." and the URL-safe Base64, without padding, of zlib-compressed JSON:
{"rows": [[a₁, …, aₙ, b], …], "names": […], "point": […], "rule": "paper", "picks": […]},
and "variables": […] if they have names.
Version 2 is for a sketch with an objective, and adds "weights": [[…], …] and
"objective": [1 for a minimum or −1 for a maximum, its value at the point].
The checksum of zlib tells a damaged link from a sound one.
"""

import json
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

from polyproj.geometry.quadratic import Quadratic
from polyproj.geometry.sketch import MAX_NAME, Row, Sketch, as_point

VERSIONS = PLAIN, WEIGHTED = "1", "2"
MAX_LENGTH = 40_000
MAX_UNPACKED = 200_000


def encode(sketch: Sketch) -> str:
    content = {
        "rows": [[int(v) if v.is_integer() else v for v in (*row.a, row.b)] for row in sketch.rows],
        "names": [row.name for row in sketch.rows],
        "point": sketch.point,
        "rule": sketch.rule,
        "picks": sketch.picks,
    }
    if sketch.variables:
        content["variables"] = sketch.variables
    if objective := sketch.objective:
        content |= {"weights": objective.weights, "objective": [objective.sign, objective.at_point]}
    packed = zlib.compress(json.dumps(content, separators=(",", ":"), ensure_ascii=False).encode())
    version = WEIGHTED if objective else PLAIN
    return f"{version}.{urlsafe_b64encode(packed).decode().rstrip('=')}"


def decode(text: str, is_address: bool = True) -> Sketch:
    """A text that is no address, such as the browser keeps of an editor, may be longer."""
    if is_address and len(text) > MAX_LENGTH:
        raise ValueError(
            f"This link is too long: a problem takes at most {MAX_LENGTH:,} characters."
        )
    version, dot, body = text.partition(".")
    if dot and version not in VERSIONS and version.isdecimal():
        raise ValueError(f"This link has format {version[:9]}. Opening it needs a newer polyproj.")
    try:
        unpacker = zlib.decompressobj()
        unpacked = unpacker.decompress(urlsafe_b64decode(body + "=="), MAX_UNPACKED)
        if version not in VERSIONS or not unpacker.eof:
            raise ValueError
        content = json.loads(unpacked)
        rows = tuple(
            Row(as_point(row[:-1]), float(row[-1]), str(name)[:MAX_NAME])
            for row, name in zip(content["rows"], content["names"], strict=True)
        )
        rest = as_point(content["point"]), str(content["rule"]), tuple(map(int, content["picks"]))
        variables = tuple(str(name)[:MAX_NAME] for name in content.get("variables", ()))
        objective = None
        if version == WEIGHTED:
            weights, (sign, at_point) = map(as_point, content["weights"]), content["objective"]
            objective = Quadratic(tuple(weights), int(sign), float(at_point))
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        raise ValueError(
            "This link is damaged, perhaps cut short when it was copied. Ask for it again."
        ) from None
    return Sketch(rows, *rest, variables=variables, objective=objective)
