"""From bytes to text, whatever encoding and line ends it was saved with."""

import codecs
import re
from collections.abc import Iterator

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
INVISIBLE = re.compile("[\ufeff\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060]")
LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")
PAGES = {
    page: {0xDC00 + b: bytes([b]).decode(f"cp{page}", "replace") for b in range(128, 256)}
    for page in (1251, 1252)
}
HEAD = 2**16
"""So much of a file decides what it is."""
LEGACY = (
    "The text is not Unicode and was read as Windows-{}. "
    "If it has another code page, only letters in names can be wrong."
)


def decode(data: bytes) -> tuple[str, tuple[str, ...]]:
    """The text, with plain line ends, and a note if its encoding had to be assumed."""
    encoding, notes = _encoding(data), []
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(f"the file is not whole {encoding.upper()} text") from None
        # Only the bytes that are not UTF-8, so that one stray byte spoils no other letter.
        page = _code_page(data)
        text = data.decode("utf-8", "surrogateescape").translate(PAGES[page])
        notes.append(LEGACY.format(page))
        if page == 1251 and not re.search("[А-я]{2}", data[:HEAD].decode("utf-8", "ignore")):
            text = data.decode("cp1251", "replace")  # pairs of its letters can pass for UTF-8
    text = text.rstrip("\0\x1a")  # padding, and the end-of-file mark of DOS
    if "\0" in text:
        raise ValueError("the file is neither text nor in a binary format that can be read")
    return tidy(text), tuple(notes)


def tidy(text: str) -> str:
    """Make every line end a newline, and remove characters that nobody can see."""
    if text.isascii():  # many times quicker than a pattern
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        return text
    return LINE_END.sub("\n", INVISIBLE.sub("", text))


def unfenced(text: str) -> str:
    """Blank the lines that Markdown sets around code."""
    return re.sub(r"(?m)^```\w*[ \t]*$", "", text) if "```" in text[:HEAD] else text


def lines_of(text: str) -> Iterator[str]:
    """The lines one at a time, so that no second copy of a large file is held."""
    start = 0
    while (end := text.find("\n", start)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:]


def _code_page(data: bytes) -> int:
    """A Russian word has no ASCII letter, and a Western one nearly always has."""
    words = re.findall(rb"[A-Za-z\xa8\xb8\xb9\xc0-\xff]+", data[:HEAD])
    foreign = [w for w in words if not w.isascii() and w not in (b"\xd7", b"\xf7", b"\xe0")]
    return 1251 if 2 * sum(min(word) > 127 for word in foreign) > len(foreign) else 1252


def _encoding(data: bytes) -> str:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each digit.
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 8:
            return encoding
    return "utf-8"
