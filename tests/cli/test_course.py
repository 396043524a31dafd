"""What `polyproj course` says when it cannot get its parts. tests/browser opens the file."""

import hashlib
import subprocess
from pathlib import Path

import pytest

from polyproj.course import downloads


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def npm_that(monkeypatch, code, content):
    def run(command, cwd, **options):
        Path(cwd, downloads.PYODIDE.file).write_bytes(content)
        return subprocess.CompletedProcess(command, code, "", "ENOTFOUND")

    monkeypatch.setattr(downloads.shutil, "which", str)
    monkeypatch.setattr(downloads.subprocess, "run", run)


def test_without_npm_it_says_what_it_needs(polyproj, monkeypatch):
    monkeypatch.setenv("PATH", "")
    run = polyproj("course -o course.html")
    assert run.code == 2 and "needs npm" in run.err and not Path("course.html").exists()


@pytest.mark.parametrize(("code", "said"), [(1, "needs a network"), (0, "the expected hash")])
def test_a_failed_or_altered_download_is_not_kept(polyproj, monkeypatch, code, said):
    npm_that(monkeypatch, code, b"something else")
    run = polyproj("course -o course.html")
    assert run.code == 2 and said in run.err
    assert not list(downloads.cache_folder().iterdir())


def test_a_download_is_fetched_once_and_again_if_it_is_damaged(monkeypatch):
    npm_that(monkeypatch, 0, b"whole")
    wanted, said = downloads.PYODIDE._replace(sha256=hashlib.sha256(b"whole").hexdigest()), []
    assert downloads.fetched(wanted, said.append) == downloads.fetched(wanted, said.append)
    assert len(said) == 1
    (downloads.cache_folder() / wanted.file).write_bytes(b"who")
    assert downloads.fetched(wanted, said.append).read_bytes() == b"whole"


def test_a_problem_that_cannot_be_drawn_is_named(polyproj):
    Path("four.txt").write_text("x1 + x4 <= 1")
    run = polyproj("course four.txt -o course.html")
    assert run.code == 2 and "four.txt: the stage draws up to 3 variables" in run.err
