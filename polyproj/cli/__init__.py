"""The command line."""

import os
import sys
from collections.abc import Sequence

from polyproj.cli.arguments import parse
from polyproj.cli.terminal import Exit, prepare_streams, warn


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    options = parse(sys.argv[1:] if argv is None else argv)
    try:
        code = options.run(options)
        sys.stdout.flush()
        return int(code)
    except BrokenPipeError:  # as after `| head`; Python would complain again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.NOT_FINISHED
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return Exit.BAD_INPUT
    except ValueError as error:
        warn(str(error))
        return Exit.BAD_INPUT
    except (KeyboardInterrupt, MemoryError) as error:
        warn("there is not enough memory" if isinstance(error, MemoryError) else "interrupted")
        return Exit.NOT_FINISHED
