"""Text from a file, made safe for Streamlit's Markdown."""

import re


def plain(text: str) -> str:
    """Markdown that shows the text as it is, on one line."""
    # Links, emoji and >= are replaced even in escaped text. An invisible joiner breaks them up.
    text = re.sub(r"(?i)([:@]|www|[<>](?==))(?=\S)", "\\1\u2060", " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)
