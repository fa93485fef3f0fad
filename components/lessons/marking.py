"""Marks a hand-in against the lecturer's copy of its lesson, and never against one in the link."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from operator import itemgetter
from unicodedata import normalize
from urllib.parse import urlencode

from antenna_core import ArrayError
from antenna_core.inputs.errors import InputError, quoted
from antenna_core.inputs.values import State
from antenna_core.state.parameters import ARRAY_PARAMETERS, DEFAULTS, PARAMETERS
from antenna_core.state.query import link_pairs, read_link, read_query

from ..protocol.errors import Refusal
from .cut_links import looks_cut_short
from .formulas import plain_text
from .goals import Task, judge, locked_names, plain_array
from .guesses import judge_guess
from .hand_ins import HandIn
from .lesson import PINS, Lesson, Step
from .linked import linked_lesson, name_of
from .loader import Library
from .quantities import QUANTITIES
from .steps import answers_of, find_step, plain_id, seed_of, with_design

# None of these is marked, so a fault in one does not spoil a hand-in.
_UNREAD = (*PINS, "lesson_data", "measured", "zoom", "camera")
_NO_ANSWERS = "this link holds no answers; use “Copy link to hand in”"


@dataclass(frozen=True)
class Mark:
    """`items` says, by its name, whether each goal or question was met. `query` opens the work."""

    task: str = ""
    seed: str = ""
    verdict: str = "unreadable"
    why: str = ""
    points: int | None = None
    out_of: int | None = None
    items: Mapping[str, bool] = field(default_factory=dict)
    query: str = ""


@dataclass(frozen=True)
class _Work:
    """By the step's number: a guess, a design, or None for a step that was left out."""

    state: State
    lesson: Lesson
    steps: dict[int, str | State | None]

    @property
    def seed(self) -> int:
        return seed_of(self.state)


def with_copies(library: Library, own: Iterable[Lesson] = ()) -> Library:
    """A lesson is also known by its title, as links from the editor name it."""
    by_title = {name_of(lesson.title): lesson for lesson in library.lessons.values()}
    copies = {name_of(lesson.title): lesson for lesson in own}
    return replace(library, lessons={**by_title, **library.lessons, **copies})


def _pairs(link: str) -> list[tuple[str, str]]:
    return [pair for pair in link_pairs(link) if pair[0] in PARAMETERS and pair[0] not in _UNREAD]


def _work(library: Library, link: str) -> _Work:
    state, problems = read_link(_pairs(link))
    name = state["lesson"] or ""
    if name not in library.lessons and name not in library.broken:
        raise Refusal(
            f"it needs your own copy of the lesson, with the title {quoted(name.replace('-', ' '))}"
        )
    lesson, step = find_step(library, name, state["step"], seed_of(state))
    if problems:
        raise InputError("; ".join(problems))
    # As on the page, a link that names only the task holds its starting state.
    is_bare = all(state[key] == DEFAULTS[key] for key, each in PARAMETERS.items() if not each.local)
    on_screen = read_query(step.query) if is_bare and state["answers"] is None else state
    if state["answers"] is None and step.task is None:
        raise InputError(_NO_ANSWERS)
    if state["answers"] is None and lesson.version == 1:
        # Each task of such a lesson has always been handed in by itself.
        return _Work(state, lesson, {state["step"]: on_screen})
    answers = answers_of(state)
    steps: dict[int, str | State | None] = {}
    for number, each in enumerate(lesson.steps, start=1):
        given: str | State | None = answers.get(str(number))
        if each.task and number == state["step"]:
            given = on_screen
        elif each.task and isinstance(given, str):
            given = with_design(DEFAULTS, given)
        steps |= {} if each.kind == "picture" else {number: given}
    if not steps:
        raise InputError("this lesson has no question or task")
    return _Work(state, lesson, steps)


def _of_a_task(task: Task, design: State | None) -> tuple[list[bool], list[str]]:
    """A design that changes a locked control meets no goal."""
    none_met = [False] * len(task.goals)
    if design is None:
        return none_met, ["no design"]
    try:
        verdict = judge(task, design)
    except ArrayError as error:
        return none_met, [str(error)]
    reasons = [f"locked, but changed: {locked_names(verdict)}"] if verdict.changed else []
    reasons += [
        f"{each.goal.text} (it has {each.now})" for each in verdict.outcomes if not each.met
    ]
    return none_met if verdict.changed else [each.met for each in verdict.outcomes], reasons


def _readable(lesson: Lesson, text: str) -> str:
    return plain_text(text) if lesson.version > 1 else text


def _of_a_question(lesson: Lesson, step: Step, guess: str) -> tuple[list[bool], list[str]]:
    try:
        correct, verdict = judge_guess(step, guess)
    except (InputError, ArrayError) as error:
        return [False], [str(error).removesuffix(".")]
    if step.choices:
        wrong = f"chose {quoted(_readable(lesson, guess))}"
    else:
        wrong = verdict[:1].lower() + verdict[1:-1]
    return [bool(correct)], [] if correct else [wrong if guess else "no answer"]


def _item_names(lesson: Lesson, step: Step) -> list[str]:
    """They hold for every variant."""
    if step.task is None:
        return [_readable(lesson, step.common_question or step.question)]
    goals = enumerate(step.task.goals, start=1)
    if not step.variants:
        return [goal.text for _, goal in goals]
    labels = {name: each.label.removesuffix(" at") for name, each in QUANTITIES.items()}
    return [f"Goal {k}: {labels.get(goal.quantity, 'Level')}" for k, goal in goals]


def _is_of_another_version(lesson: Lesson, link: str) -> bool:
    """The lesson in a link decides nothing. It only shows that the lecturer's copy has changed."""

    def asked(own: Lesson) -> list[tuple[str, State]]:
        return [(step.question, read_query(step.query)) for step in own.steps]

    try:
        data = dict(link_pairs(link)).get("lesson_data")
        return bool(data) and asked(linked_lesson(data or "")) != asked(lesson)
    except InputError:
        return False


def _is_in_another_row(student: str, hand_in: HandIn) -> bool:
    """The row must hold the whole ID, though with any case and spacing."""
    cells = [*(cell for cell in hand_in.cells if "lesson" not in cell), hand_in.who]
    beside = " ".join(normalize("NFKC", " ".join(cells)).casefold().split())
    letters = " ?".join(map(re.escape, plain_id(student)))
    whole = rf"(?<!\w)(?<!\w[-./]){letters}(?![-./]?\w)"
    return bool(beside and letters) and not re.search(whole, beside)


def _remarks(work: _Work, hand_in: HandIn) -> list[str]:
    """What a lecturer should know, though it costs no point."""
    student, attempt = work.state["student"], answers_of(work.state).get("attempt", "1")
    is_strange = student and _is_in_another_row(student, hand_in)
    remarks = [f"the link's student ID is {quoted(student)}"] if is_strange else []
    if _is_of_another_version(work.lesson, hand_in.link):
        remarks.append("it answers another version of the lesson, with other steps")
    return remarks + ([f"attempt {attempt[:6]}"] if attempt != "1" else [])


def _mark_of_the_work(library: Library, hand_in: HandIn) -> Mark:
    try:
        work = _work(library, hand_in.link)
    except InputError as error:
        return Mark(why=str(error).removesuffix("."))
    state, lesson, reasons = work.state, work.lesson, []
    if state["answers"] is None and len(work.steps) > 1:
        reasons.append("this link holds only one step; use “Copy link to hand in”")
    items: dict[str, bool] = {}
    met: list[bool] = []
    for number, given in work.steps.items():
        step, lead = lesson.steps[number - 1].variant(work.seed), f"step {number}: "
        if step.task:
            own, why = _of_a_task(step.task, None if isinstance(given, str) else given)
        else:
            own, why = _of_a_question(lesson, step, given if isinstance(given, str) else "")
        where = f"{lesson.title}, {lead}" if lesson.steps[1:] else f"{lesson.title}: "
        names = (where + name for name in _item_names(lesson, lesson.steps[number - 1]))
        items |= dict(zip(names, own, strict=True))
        met += own
        reasons += [lead + each if len(work.steps) > 1 else each for each in why]
    if lesson.asks_id and not plain_id(state["student"] or ""):
        met, reasons = [False] * len(met), ["no student ID", *reasons]
    is_one_of_several = state["answers"] is None and lesson.version == 1 and lesson.steps[1:]
    return Mark(
        state["lesson"] + (f" {state['step']}" if is_one_of_several else ""),
        str(work.seed) if any(lesson.steps[k - 1].variants for k in work.steps) else "–",
        "pass" if all(met) else "fail",
        "; ".join([*reasons, *_remarks(work, hand_in)]),
        sum(met),
        len(met),
        items,
        urlencode(_pairs(hand_in.link)),
    )


def _lesson_in(link: str) -> str:
    try:
        return dict(link_pairs(link)).get("lesson", "").strip()
    except InputError:
        return ""


def _identity(library: Library, name: str) -> str:
    """One lesson may have two names, and an edited copy may keep its original's title."""
    return library.lessons[name].source if name in library.lessons else name


def expected_lesson(library: Library, hand_ins: list[HandIn], own: Lesson | None) -> str:
    """The name of the lecturer's own lesson, or else of the one that most links name, if any."""
    if own:
        return name_of(own.title)
    names = [name for each in hand_ins if (name := _lesson_in(each.link))]
    counts = Counter(_identity(library, name) for name in names)
    return next((name for name in names if 2 * counts[_identity(library, name)] > len(names)), "")


def mark(library: Library, hand_in: HandIn, expected: str = "", *, is_set: bool = False) -> Mark:
    """Work on any but the `expected` lesson gets a remark, or no points if that one `is_set`."""
    if not hand_in.link:
        if any(re.search(r"https?://[^\s?]{1,200}\?\w+=", cell) for cell in hand_in.cells):
            return Mark(why="no link to a lesson; a link in this row may be cut short")
        return Mark(why="no link to a lesson")
    found, name = _mark_of_the_work(library, hand_in), _lesson_in(hand_in.link)
    if found.verdict != "pass" and looks_cut_short(library, hand_in.link):
        return Mark(why="the link looks cut short; ask for the whole link")
    if found.points is None or not expected:
        return found
    if _identity(library, name) == _identity(library, expected):
        return found
    if not is_set:
        # A homework may have several tasks, so the class's choice is no rule.
        remark = f"it answers {quoted(name)}, and most links answer {quoted(expected)}"
        return replace(found, why="; ".join(filter(None, [found.why, remark])))
    why = (
        f"it answers the lesson {quoted(name)}, not {quoted(expected)}, "
        f"and has {found.points} of {found.out_of} points there"
    )
    return Mark(found.task, found.seed, "other lesson", why, query=found.query)


def _designs(library: Library, link: str) -> str | None:
    """The same for links that hold the same designs and seed, whatever else they differ in."""
    try:
        work = _work(library, link)
    except InputError:
        return None
    designs = {
        number: itemgetter(*ARRAY_PARAMETERS)(plain_array(given))
        for number, given in work.steps.items()
        if given is not None and not isinstance(given, str)
    }
    seed = work.seed if any(step.variants for step in work.lesson.steps) else 0
    return repr((work.lesson.title, seed, designs)) if designs else None


def twins(library: Library, hand_ins: list[HandIn]) -> list[str]:
    """For each, the earlier one with the same design and seed. Rows count as in the gradebook."""
    first: dict[str, str] = {}
    found = []
    for row, hand_in in enumerate(hand_ins, start=2):
        key = _designs(library, hand_in.link) if hand_in.link else None
        found.append(first.get(key or "", ""))
        if key:
            first.setdefault(
                key, f"row {row} ({hand_in.who[:200]})" if hand_in.who else f"row {row}"
            )
    return found
