"""The present answer to each kind of question that a release was asked."""

from tests.release import asking, second


def answer(release, kind, asked):
    client = asking.client_of(release)
    return {
        "api": lambda: asking.api_answer(client, asked),
        "commands": lambda: asking.command_answer(release, asked),
        "links": lambda: asking.link_answer(client, asked),
        "lessons": lambda: asking.lesson_answers(client, asked),
        "interface": lambda: asking.interface(asked),
        "calls": lambda: second.call_answer(asked),
        "patterns": lambda: second.pattern_answer(asked),
        "tasks": lambda: second.task_answer(client, asked),
        "hand-ins": lambda: second.hand_in_answer(client, asked),
    }[kind]()
