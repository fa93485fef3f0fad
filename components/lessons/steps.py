"""The two replies that run a lesson: a step's question, and then its answer."""

import zlib
from collections.abc import Mapping
from unicodedata import normalize
from urllib.parse import urlencode

from antenna_core.inputs.errors import InputError, quoted
from antenna_core.inputs.values import State
from antenna_core.state.parameters import ARRAY_PARAMETERS, DEFAULTS, PARAMETERS
from antenna_core.state.query import query_pairs, read_link, read_query

from ..protocol.callbacks import Reply
from ..protocol.errors import Refusal
from .formulas import Parts, rich
from .guesses import judge_guess
from .lesson import PINS, Lesson, Step
from .linked import linked_lesson
from .loader import Library
from .quantities import angle_in_question_deg, measure


def find_step(library: Library, name: str, number: int, seed: int = 0) -> tuple[Lesson, Step]:
    if name not in library.lessons:
        if name in library.broken:
            raise Refusal(f"The lesson {quoted(name)} has a fault: {library.broken[name]}.")
        raise Refusal(f"There is no lesson {quoted(name)} on this server.")
    lesson = library.lessons[name]
    if not 1 <= number <= len(lesson.steps):
        raise Refusal(f"{quoted(lesson.title)} has steps 1 to {len(lesson.steps)}.")
    return lesson, lesson.steps[number - 1].variant(seed)


def library_for(library: Library, state: State) -> Library:
    """A link that carries its lesson needs none of the server's."""
    if state["lesson_data"] is None:
        return library
    try:
        return Library({state["lesson"]: linked_lesson(state["lesson_data"])}, ())
    except InputError as error:
        raise Refusal(f"The lesson in this link cannot be opened: {error}.") from None


def plain_id(student: str) -> str:
    """state/lesson-record.js does the same."""
    return "".join(normalize("NFKC", student).casefold().split())


def seed_of(state: State) -> int:
    """A student's ID outranks the link's seed. It must give the same seed for ever."""
    student = plain_id(state["student"] or "")
    return zlib.crc32(student.encode()) % 10**9 if student else state["seed"] or 0


def answers_of(state: State) -> dict[str, str]:
    """By the step's number: a guess, or a design as a query."""
    return dict(query_pairs(state["answers"] or ""))


def with_design(start: State, design: str) -> State:
    state, problems = read_link(query_pairs(design))
    if problems:
        raise InputError("; ".join(problems))
    return {**start, **{name: state[name] for name in ARRAY_PARAMETERS}}


def open_task(library: Library, state: State) -> tuple[Lesson, Step] | None:
    """The step that a state names, if there is such a step and it is a task."""
    try:
        place = state["lesson"], state["step"], seed_of(state)
        lesson, step = find_step(library_for(library, state), *place)
    except Refusal:
        return None
    return (lesson, step) if step.task else None


def _following(library: Library, name: str) -> Reply | None:
    names = list(library.lessons)
    later = names[names.index(name) + 1 :]
    return {"lesson": later[0], "title": library.lessons[later[0]].title} if later else None


def words_in(lesson: Lesson, texts: Mapping[str, str]) -> dict[str, Parts]:
    return {name: rich(text) if lesson.version > 1 else [text] for name, text in texts.items()}


def _locked(step: Step) -> list[str]:
    """What a task does not let change, or what could give a question's answer away."""
    if step.task:
        return [name for name in ARRAY_PARAMETERS if name not in step.task.free]
    if not step.question:
        return []
    before, after = read_query(step.query), read_query(step.revealed_query)
    moved = (
        name for name, each in PARAMETERS.items() if not each.local and before[name] != after[name]
    )
    return list(dict.fromkeys([*ARRAY_PARAMETERS, "view", "tool", "receive", *moved]))


def step_reply(library: Library, lesson: str, step: int, seed: int = 0) -> Reply:
    """All that the page needs to ask the question, and nothing of the answer."""
    found, asked = find_step(library, lesson, step, seed)
    queries = (query for each in found.steps for query in (each.query, each.revealed_query))
    return {
        "title": found.title,
        "matters": found.matters,
        "step": step,
        "steps": len(found.steps),
        "kinds": [each.kind for each in found.steps],
        "text": asked.text,
        "question": asked.question,
        "words": words_in(found, {"text": asked.text, "question": asked.question}),
        "choices": list(asked.choices),
        "labels": list(words_in(found, {each: each for each in asked.choices}).values()),
        "unit": asked.unit,
        "veiled": asked.veiled,
        "reveals": not asked.task
        and bool(
            asked.question
            or asked.explanation
            or asked.veiled
            or asked.query != asked.revealed_query
        ),
        "query": asked.query,
        "controls": sorted(asked.task.free) if asked.task else None,
        "locked": _locked(asked),
        "seeded": any(each.variants for each in found.steps),
        "asksId": found.asks_id,
        "setsPins": any(name in PINS for query in queries for name, _ in query_pairs(query)),
        "following": _following(library, lesson),
    }


def _earlier_array(step: Step) -> str | None:
    """The query of the array that the reveal replaces, if it replaces one."""
    before, after = read_query(step.query), read_query(step.revealed_query)
    if all(before[name] == after[name] for name in ARRAY_PARAMETERS):
        return None
    return urlencode([pair for pair in query_pairs(step.query) if pair[0] in ARRAY_PARAMETERS])


def _probe_deg(step: Step) -> float | None:
    """A probe that the lesson places itself stays there."""
    state = read_query(step.revealed_query)
    if state["probe"] is not None or not step.quantity:
        return state["probe"]
    angle_deg = angle_in_question_deg(step.quantity, state)
    return None if angle_deg is None else round(angle_deg, 10)


def reveal_reply(library: Library, lesson: str, step: int, guess: str, seed: int = 0) -> Reply:
    found, asked = find_step(library, lesson, step, seed)
    if asked.task:
        raise Refusal("A task has no answer to reveal: it marks itself.")
    try:
        correct, verdict = judge_guess(asked, guess)
    except InputError as error:
        raise Refusal(str(error)) from None
    shown = words_in(
        found, {"verdict": verdict if asked.choices else "", "explanation": asked.explanation}
    )
    return {
        "query": asked.revealed_query,
        "before": _earlier_array(asked),
        "probe": _probe_deg(asked),
        "correct": correct,
        "verdict": verdict,
        "explanation": asked.explanation,
        "words": shown if asked.choices else {**shown, "verdict": [verdict]},
    }


def _place_of(library: Library, query: str) -> tuple[State, Library]:
    try:
        state = read_query(query)
    except InputError as error:
        raise Refusal(str(error)) from None
    return state, library_for(library, state)


def open_reply(library: Library, query: str) -> Reply:
    """The step that a link names, with the state that it starts from and any saved design."""
    state, own = _place_of(library, query)
    reply = step_reply(own, state["lesson"] or "", state["step"], seed_of(state))
    start, design = read_query(reply["query"]), answers_of(state).get(str(state["step"]))
    is_designed = reply["controls"] is not None and design is not None
    try:
        saved = with_design(start, design or "") if is_designed else None
    except InputError as error:
        raise Refusal(f"The design in this link cannot be opened: {error}.") from None
    return {
        **reply,
        "seed": seed_of(state) if reply["seeded"] else DEFAULTS["seed"],
        "start": start,
        "saved": saved,
    }


def answer_reply(library: Library, query: str, guess: str) -> Reply:
    state, own = _place_of(library, query)
    reply = reveal_reply(own, state["lesson"] or "", state["step"], guess, seed_of(state))
    return {**reply, "picture": {**read_query(reply["query"]), "probe": reply["probe"]}}


def _figures_give_it_away(step: Step) -> bool:
    """Whether a student who copies a figure of the starting picture would be right."""
    if step.veiled or not step.quantity:
        return step.veiled
    try:
        return bool(judge_guess(step, f"{measure(step.quantity, read_query(step.query)):f}")[0])
    except InputError:
        return False


def sheet_reply(library: Library, query: str) -> Reply:
    """One step of a handout: the question, and apart from it the answer."""
    state, own = _place_of(library, query)
    lesson, step = find_step(own, state["lesson"] or "", state["step"], seed_of(state))
    if step.task is None:
        answer = answer_reply(library, query, "")
    else:
        answer = {"words": words_in(lesson, {"explanation": step.explanation})}
    goals = [goal.text for goal in step.task.goals] if step.task else []
    sheet = {"goals": goals, "answer": answer, "hidesFigures": _figures_give_it_away(step)}
    return {**open_reply(library, query), **sheet}
