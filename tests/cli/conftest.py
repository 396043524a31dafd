from types import SimpleNamespace

import pytest

from polyproj.cli import main


@pytest.fixture
def polyproj(tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds wedge.txt, whose point nearest to 0 is (1, 2)."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wedge.txt").write_text("wood: x >= 1\ny >= 2\nx + y <= 10\n")

    def run(line):
        try:
            code = main(line.split())
        except SystemExit as stop:
            code = stop.code
        out, err = capsys.readouterr()
        lines = [" ".join(line.split()) for line in out.splitlines()]
        return SimpleNamespace(code=code, out=out, err=err, lines=lines)

    return run
