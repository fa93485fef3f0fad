"""Wrote the answers in `frozen/d094942/`, as `python -m tests.release.record` on that commit."""

import json

from tests.release import second
from tests.release.answers import answer


def write(path, answers):
    """One answer to a line, with more digits than any comparison needs."""
    short = json.loads(json.dumps(answers), parse_float=lambda text: float(f"{float(text):.11g}"))
    lines = (json.dumps(pair, ensure_ascii=False, separators=(",", ":")) for pair in short.items())
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    for kind, questions in second.questions().items():
        answers = {asked: answer(second.RELEASE, kind, asked) for asked in questions}
        write(second.FOLDER / f"{kind}.jsonl", answers)
