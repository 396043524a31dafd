"""A file is replaced whole or not at all."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

on_posix = pytest.mark.skipif(os.name != "posix", reason="needs links, pipes and modes")


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("solve wedge.txt -o", "x.npy"),
        ("solve wedge.txt -o", "x.txt"),
        ("solve wedge.txt --points points.csv -o", "x.csv"),
        ("export wedge.txt -o", "walk.html"),
        ("generate --n 3 --m 4 -o", "rows.json"),
    ],
)
def test_a_full_disk_is_named_and_leaves_the_old_file(polyproj, monkeypatch, command, name):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("points.csv").write_text("3,4\n5,6\n")
    Path(name).write_text("old")
    before = set(os.listdir())
    monkeypatch.setattr(os, "fsync", fail)
    done = polyproj(f"{command} {name}")
    assert (done.code, Path(name).read_text(), set(os.listdir())) == (2, "old", before)
    assert f"{name}: No space left" in done.err


@on_posix
def test_a_link_stays_a_link_and_its_file_keeps_its_mode(polyproj):
    Path("kept.txt").touch(0o640)
    Path("link.txt").symlink_to("kept.txt")
    assert polyproj("solve wedge.txt -o link.txt").code == 0
    assert Path("link.txt").is_symlink() and Path("kept.txt").read_text() == "1.0\n2.0\n"
    assert Path("kept.txt").stat().st_mode & 0o777 == 0o640


@on_posix
def test_a_pipe_and_standard_output_are_written_in_place(polyproj):
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert polyproj("solve wedge.txt -o pipe").code == 0
    assert os.read(reader, 100) == b"1.0\n2.0\n"
    os.close(reader)
    command = [sys.executable, "-m", "polyproj", "solve", "wedge.txt", "-o", "/dev/stdout"]
    with Path("all.txt").open("wb") as stream:
        subprocess.run(command, stdout=stream, check=True)
    assert "1.0\n2.0\n" in Path("all.txt").read_text() and "optimal" in Path("all.txt").read_text()


def test_html_under_another_name_is_warned_of(polyproj):
    assert "a.pdf will hold HTML" in polyproj("export wedge.txt -o a.pdf").err
    assert not polyproj("export wedge.txt -o a.html").err


@on_posix
def test_a_hard_link_gets_the_new_content(polyproj):
    Path("x.txt").write_text("old")
    os.link("x.txt", "twin.txt")
    assert polyproj("solve wedge.txt -o x.txt").code == 0
    assert Path("twin.txt").read_text() == "1.0\n2.0\n"
