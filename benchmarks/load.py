"""`grader serve` under 50 concurrent clients, on loopback.

    python -m benchmarks.load [--clients 50] [--requests 20] [--hard 2]

Each client sends distinct submissions to the bundled `union` set, one after another: five answers,
half of them right and the others with one or two slips. Every reply must be the result that
`grader.grade` gives in this process, with the verdict that the answer was made to have.

Then a few answers that use up the whole proof budget are sent, and one client goes on with ordinary
submissions for as long as those are being graded.
"""

import argparse
import asyncio
import statistics
import sys
import time
from random import Random
from typing import Any, NamedTuple

import httpx

import grader
from benchmarks.exercises import SolvedProblem, with_slips
from grader.notation.grammar.printer import print_grammar
from grader.problems.solve import solve
from tests.support.server import serving

MOST_SECONDS = 300
SET = grader.load_problem_set("union")


class Case(NamedTuple):
    submission: dict[str, Any]
    result: dict[str, Any]


class Reply(NamedTuple):
    seconds: float
    fault: str | None


def case_of(student: str, answers: dict[str, str]) -> Case:
    submission = {"version": 1, "student": student, "answers": answers}
    return Case(submission, grader.grade(SET, answers, student).to_dict())


def ordinary_cases(count: int) -> list[Case]:
    rng = Random(1)
    exercises = [
        SolvedProblem(p, p.public.statement.read(solve(p).answer).value) for p in SET.problems
    ]
    cases = []
    for number in range(count):
        slips = [rng.choice([0, 0, 1, 2]) for _ in exercises]
        answers = {
            each.problem.id: print_grammar(with_slips(rng, each, n) if n else each.answer)
            for each, n in zip(exercises, slips, strict=True)
        }
        cases.append(case_of(f"Student {number}", answers))
        statuses = [result["status"] for result in cases[-1].result["results"]]
        assert statuses == ["incorrect" if n else "correct" for n in slips]
    return cases


def hard_answer() -> str:
    """A right answer to `union-1`, with needless rules that give its DFA 2^40 states."""
    right = solve(SET.find("union-1")).answer
    chain = [f"N{n} -> b N{n + 1} | aa N{n + 1}" for n in range(1, 40)]
    return "\n".join([right, "S -> N0", "N0 -> b N0 | aa N0 | b N1", *chain, "N40 -> ab"])


async def send(client: httpx.AsyncClient, case: Case) -> Reply:
    started = time.perf_counter()
    try:
        response = await client.post("api/sets/union/grade", json=case.submission)
        fault = None if response.raise_for_status().json() == case.result else "a wrong result"
    except httpx.HTTPError as error:
        fault = repr(error)
    return Reply(time.perf_counter() - started, fault)


async def in_turn(client: httpx.AsyncClient, cases: list[Case]) -> list[Reply]:
    return [await send(client, case) for case in cases]


def report(title: str, replies: list[Reply]) -> int:
    times = sorted(1000 * reply.seconds for reply in replies)
    faults = [reply.fault for reply in replies if reply.fault]
    print(
        f"{title}: {len(replies)} requests, {len(faults)} faults; median"
        f" {statistics.median(times):.0f} ms, 95% {times[len(times) * 95 // 100]:.0f} ms,"
        f" longest {times[-1]:.0f} ms",
        *sorted(set(faults)),
        sep="\n  ",
    )
    return len(faults)


async def measure(url: str, clients: int, cases: list[Case], hard: list[Case]) -> int:
    limits = httpx.Limits(max_connections=None, max_keepalive_connections=None)
    async with httpx.AsyncClient(base_url=url, timeout=60, limits=limits, trust_env=False) as http:
        started = time.perf_counter()
        rounds = await asyncio.gather(*(in_turn(http, cases[n::clients]) for n in range(clients)))
        rate = len(cases) / (time.perf_counter() - started)
        faults = report(f"{clients} clients", [reply for each in rounds for reply in each])
        print(f"  {rate:.0f} submissions a second")

        grinding = asyncio.gather(*(send(http, case) for case in hard))
        beside = []
        for case in cases:
            beside.append(await send(http, case))
            if grinding.done():
                break
        return faults + report("Hard answers", await grinding) + report("Beside them", beside)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--clients", type=int, default=50)
    parser.add_argument("--requests", type=int, default=20, help="from each client")
    parser.add_argument("--hard", type=int, default=2, choices=range(1, 17), metavar="N")
    options = parser.parse_args()
    cases = ordinary_cases(options.clients * options.requests)
    hard = [case_of("Hard", {"union-1": hard_answer()})] * options.hard
    with serving("union") as url:
        run = asyncio.wait_for(measure(url, options.clients, cases, hard), MOST_SECONDS)
        return 1 if asyncio.run(run) else 0


if __name__ == "__main__":
    sys.exit(main())
