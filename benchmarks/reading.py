"""How often a guess in reading sends an answer to a person, and whether one ever goes unseen.

python -m benchmarks.reading [exercises of each sort]
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from random import Random

from benchmarks.attempts import EVERY_TASK, random_task, slipped

MOST_REVIEWED = {"plain": 0, "ordinary": 0.02}
# `{}` is the answer, `{task}` the question and `{sources}` what was given.
SURROUNDINGS = [
    "Answer:\n{}",
    "```\n{}\n```",
    "**Solution**\n\n{}\n\nI checked it on the shortest words.",
    "Made-up Student\nHomework 3\n\n{}",
    "{task}\n\n{}",
    "{task}\n\n{sources}\n\nSolution:\n{}",
    "The idea is to follow the construction from the lecture, one step at a time.\n\n{}",
    "{}\n\nExplanation: each part takes care of one case, and together they cover all words.",
    "c)\n{}\n// done",
    "### Mi respuesta\n\n{}\n\nGracias por leer.",
]


def outcomes_in(sort, seed):
    """For a right answer and two with slips, each plain and in three surroundings."""
    rng = Random(f"{sort} {seed}")
    task, rows = random_task(rng, *sort), []
    statement = task.problem.public.statement
    sources = "\n\n".join(f"{name}:\n{text}" for name, text in statement.source_texts.items())
    for answer in filter(None, [task.model, slipped(rng, task, 1), slipped(rng, task, 2)]):
        plain = task.result(answer)
        rows.append(("plain", plain.needs_review and plain.is_doubted, False))
        for around in rng.sample(SURROUNDINGS, 3):
            text = around.format(task.text_of(answer), task=statement.task, sources=sources)
            result = task.result(text)
            is_reviewed = result.needs_review and not plain.needs_review
            is_misread = result[1:3] != plain[1:3] and not result.needs_review
            rows.append(("ordinary", is_reviewed, is_misread))
    return rows


def main(each=2):
    with ProcessPoolExecutor() as pool:
        found = pool.map(outcomes_in, *zip(*product(EVERY_TASK, range(each)), strict=True))
        rows = [row for rows in found for row in rows]
    counts, met = Counter(kind for kind, _, _ in rows), []
    print("Answers     count  to a person  marked differently with no review")
    for kind, most in MOST_REVIEWED.items():
        reviewed, misread = (sum(row[at] for row in rows if row[0] == kind) for at in (1, 2))
        print(f"{kind:10}{counts[kind]:7}{reviewed / counts[kind]:13.1%}{misread:35}")
        met.append(reviewed <= most * counts[kind] and not misread)
    return all(met)


if __name__ == "__main__":
    sys.exit(0 if main(*map(int, sys.argv[1:])) else "A goal was missed.")
