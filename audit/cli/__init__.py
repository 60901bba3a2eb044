"""The `audit` command. Whatever stops a run, its exit code is never that of a verdict.

Nothing slow is imported before `main` runs, so that an early Ctrl-C finds it listening.
"""

import gc
import os
import signal
import sys

EXIT_CANNOT_RUN = 2
EXIT_INTERRUPTED = 130
EXIT_CLOSED_PIPE = 141
_COLLECT_AFTER_OBJECTS = 200_000


def main() -> None:
    interrupts = []

    def interrupt(number: int, _: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    # A cancelled CI job should clean up as Ctrl-C does.
    stops = [s for s in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(s) != signal.SIG_IGN]
    # The readers make millions of small objects and drop few, so frequent collection is wasted.
    gc.set_threshold(_COLLECT_AFTER_OBJECTS)
    try:
        try:
            for stop in stops:
                signal.signal(stop, interrupt)
            code = _run()
        finally:
            for stop in stops:
                signal.signal(stop, signal.SIG_DFL)
    except BaseException as error:
        if not interrupts and not isinstance(error, KeyboardInterrupt):
            raise
        interrupts.append(signal.SIGINT)
    # A library may have swallowed the interrupt, or turned it into another error.
    if interrupts:
        _say("interrupted")
        code = EXIT_INTERRUPTED
    _drop_unwritable_output()
    gc.freeze()  # Python would otherwise walk all that the run made, once more.
    sys.exit(code)


def _run() -> int | str | None:
    from audit.cli.group import cli, describe
    from audit.support.findings import AuditError

    try:
        _prepare_streams()
        cli(prog_name="audit")
    except SystemExit as stop:
        return stop.code
    except BrokenPipeError:
        return EXIT_CLOSED_PIPE
    except Exception as error:
        if os.environ.get("AUDIT_DEBUG") and not isinstance(error, AuditError):
            raise
        _say(f"error: {describe(error)}")
        return EXIT_CANNOT_RUN
    return 0


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # The caller closed it.
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115, PTH123
        elif reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")


def _say(message: str) -> None:
    try:
        os.write(2, f"{message}\n".encode(errors="backslashreplace"))
    except OSError:
        return  # Nobody is listening; the exit code still tells.


def _drop_unwritable_output() -> None:
    """Python would try it once more on leaving, complain, and change the exit code."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
