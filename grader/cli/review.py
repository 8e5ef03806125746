"""`grader review`: the desk at which staff settle a graded class."""

import gc
import secrets
import signal
from contextlib import ExitStack
from pathlib import Path

import click

from grader.batch.errors import BatchError
from grader.batch.workers import available_cores
from grader.cli.batch import progress_bar
from grader.cli.common import fail, needs_extra, say
from grader.problems.errors import ProblemSetError

_MOST_WORKERS = 4


@click.command("review")
@click.argument("out", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option(
    "--port", default=0, type=click.IntRange(0, 65535), metavar="P", help="Default: a free one."
)
def review_command(out: Path, port: int) -> None:
    """Settle a graded class in the browser.

    DIR is the `--out` folder of `grader batch`. Each ruling is saved in the overrides file at once,
    and the gradebook, feedback and report in DIR follow it.
    """
    with needs_extra("web"):
        from grader.desk.app import create_app
        from grader.desk.desk import open_desk
        from grader.web import server
    try:
        listener = server.listen("127.0.0.1", port)
    except OSError as error:
        fail(f"Cannot listen on port {port} ({error}). Try another --port, or leave it out.")
    secret = secrets.token_urlsafe()
    with listener, ExitStack() as stack:
        try:
            with progress_bar() as track:
                jobs = min(available_cores(), _MOST_WORKERS)
                desk = stack.enter_context(open_desk(out, jobs, track))
        except (BatchError, ProblemSetError) as error:
            fail(str(error))
        lines = [
            f"Review desk: {server.url_of(listener)}?secret={secret}",
            f"Rulings are saved in {desk.path}. Press Ctrl+C to stop.",
        ]
        if desk.was_behind:
            lines.append(f"The files in {out} were out of date, and have been written again.")
        app = create_app(desk, secret, listener.getsockname()[1])
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # It then closes in order.
        gc.freeze()  # Or every few actions would wait for a search through the whole class.
        server.run(app, listener, lambda: say("\n".join(lines)))
