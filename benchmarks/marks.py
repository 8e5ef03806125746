"""What cheats and honest slips earn, on random exercises of every operation, answer kind and form.

python -m benchmarks.marks [exercises of each sort]
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from random import Random
from statistics import mean

from benchmarks.attempts import EVERY_TASK, random_task, slipped
from benchmarks.cheats import CHEATS, padded
from grader.formalisms.registry import ANSWER_KINDS

MOST_FOR_A_CHEAT = 0.1
LEAST_FOR_SLIPS = {1: 0.7, 2: 0.5}
LEAST_REPAIRED_REGEXES = 0.9
ALPHABET_SIZES = (2, 10, 26)


def cheats_in(sort, seed):
    """An answer that happens to be right is no cheat: it is left out."""
    rng = Random(f"{sort} {seed}")
    task = random_task(rng, *sort)
    answers = {name: cheat(rng, task) for name, cheat in CHEATS.items()}
    results = {name: task.result(answer) for name, answer in answers.items() if answer}
    return [(name, r.score) for name, r in results.items() if r.status != "correct"]


def slips_in(sort, seed, letters):
    """For one and two slips: the score, whether a repair is found, and whether padding pays."""
    rng = Random(f"{sort} {seed} {letters}")
    task, rows = random_task(rng, *sort, letters), []
    for slips in LEAST_FOR_SLIPS:
        if answer := slipped(rng, task, slips):
            result = task.result(answer)
            is_repaired = any(message.code == "repair-hint" for message in result.messages)
            pays = task.result(padded(rng, answer, task)).score > result.score
            rows.append((letters, slips, sort[1][0], result.score, is_repaired, pays))
    return rows


def _rows(measure, *arguments):
    with ProcessPoolExecutor() as pool:
        found = pool.map(measure, *zip(*product(*arguments), strict=True), chunksize=4)
        return [row for rows in found for row in rows]


def main(each=2):
    met = []
    cheats = _rows(cheats_in, EVERY_TASK, range(each))
    print(f"{'Cheat':42}answers  average")
    for name in CHEATS:
        scores = [score for cheat, score in cheats if cheat == name]
        print(f"{name:42}{len(scores):7}{mean(scores):9.1%}")
        met.append(mean(scores) <= MOST_FOR_A_CHEAT)
    honest = _rows(slips_in, EVERY_TASK, range(each), ALPHABET_SIZES)
    print("\nSymbols  slips  answers  average", *(f"{kind:>8}" for kind in ANSWER_KINDS))
    for letters, (slips, least) in product(ALPHABET_SIZES, LEAST_FOR_SLIPS.items()):
        rows = [row for row in honest if row[:2] == (letters, slips)]
        average = mean(row[3] for row in rows)
        by_kind = (mean(row[3] for row in rows if row[2] == kind) for kind in ANSWER_KINDS)
        print(f"{letters:7}{slips:7}{len(rows):9}{average:9.1%}", *(f"{x:8.0%}" for x in by_kind))
        met.append(average >= least)
    raised = sum(row[5] for row in honest)
    print(f"\nPadding raised {raised} of {len(honest)} scores.")
    regexes = [row[4] for row in honest if row[2] == "regex"]
    print(f"{mean(regexes):.0%} of {len(regexes)} wrong regexes got a proved repair.")
    return all(met) and not raised and mean(regexes) >= LEAST_REPAIRED_REGEXES


if __name__ == "__main__":
    sys.exit(0 if main(*map(int, sys.argv[1:])) else "A goal was missed.")
