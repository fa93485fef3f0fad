"""Reading a class's export, marking it, and the gradebook."""

import base64
import csv
import io
from urllib.parse import quote, urlencode

import openpyxl
import pytest

from antenna_core.inputs.errors import InputError
from components.cli import main
from components.lessons.hand_ins import HandIn, read_export
from components.lessons.lesson import read_lesson
from components.lessons.linked import packed
from components.lessons.loader import load_library
from components.lessons.marking import mark, with_copies
from components.lessons.steps import sheet_reply
from components.page import Page
from tests.lessons.writing import CHOICE, HEAD, HEAD_2, NUMERIC, lesson_text

SITE = "https://example.edu/beamroom/?"
SOLVED = f"{SITE}lesson=task-jammer&seed=7&n=12&d=0.53&scan=60&weighting=chebyshev&null_at=110"
LONG_NAME = "Group Müller-Lüdenscheidt of the Thursday afternoon laboratory"
ROWS = [
    ["Timestamp", "Name", "Your link", "Hours"],
    ["2026-03-02 10:15", LONG_NAME, SOLVED, "3"],
    ["2026-03-02 10:20", "Group B", SOLVED.replace("n=12", "n=4"), "12"],
    ["2026-03-02 10:31", "Group Ç", f"{SOLVED}&theme=dark&view=waves", "1"],
    ["2026-03-02 10:40", "Group D", "I forgot", "0"],
]
TASK = """set = { n = 8 }
question = "Aim it."
controls = ["scan"]
goals = [{ quantity = "main_lobe_deg", value = 60 }, { quantity = "sll_db", at_most = 12 }]
"""
HOMEWORK = lesson_text("set = { n = 2 }", NUMERIC, CHOICE, TASK, head=HEAD_2)
LIBRARY = with_copies(load_library(None), [read_lesson(HOMEWORK)])


def as_csv(rows=ROWS, encoding="utf-8", **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue().encode(encoding)


def as_workbook(*, as_hyperlinks=False):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes on the export"])
    sheet = book.create_sheet("Responses")
    for row in ROWS:
        sheet.append(row)
    for cell in sheet["C"][1:4] if as_hyperlinks else ():
        cell.hyperlink, cell.value = cell.value, "My design"
    book.save(file)
    return file.getvalue()


EXPORTS = {
    "UTF-8": as_csv(),
    "byte-order mark": as_csv(encoding="utf-8-sig", quoting=csv.QUOTE_ALL),
    "Windows code page": as_csv(encoding="cp1252", delimiter=";"),
    "UTF-16": as_csv(encoding="utf-16", delimiter="\t"),
    "title rows": as_csv([["Homework 2"], [], *ROWS]),
    "workbook": as_workbook(),
    "hyperlinks": as_workbook(as_hyperlinks=True),
}


@pytest.mark.parametrize("kind", EXPORTS)
def test_an_export_keeps_its_columns_and_its_whole_names(kind):
    export = read_export(EXPORTS[kind])
    assert [export.header, *(each.cells for each in export.hand_ins)] == ROWS
    assert [each.who for each in export.hand_ins] == [row[1] for row in ROWS[1:]]
    verdicts = [mark(LIBRARY, each).verdict for each in export.hand_ins]
    assert verdicts == ["pass", "fail", "pass", "unreadable"]


@pytest.mark.parametrize(
    "wrapped",
    [
        f"https://safelinks.example.com/?url={quote(SOLVED, safe='')}&data=05%7C01&reserved=0",
        f"https://example.com/url?q={quote(SOLVED, safe='')}&sa=D",
        f'<a href="{SOLVED.replace("&", "&amp;")}">mine</a>',
        f"[mine]({SOLVED})",
        f"Here it is ({SOLVED}).",
    ],
)
def test_a_wrapped_link_is_found(wrapped):
    (hand_in,) = read_export(as_csv([["Name", "Link"], ["Group A", wrapped]])).hand_ins
    assert hand_in.link == SOLVED


def test_a_links_own_commas_stay_in_it():
    link = f"{SOLVED},40"
    (hand_in,) = read_export(f"Name,Link,Note\nGroup A,{link},late\n".encode()).hand_ins
    assert hand_in.cells == ["Group A", link, "late"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no hand-ins"),
        (b"a\n" * 2100, "at most 2,000 hand-ins"),
        (b"http://a" * 40_000, "a line may hold at most"),
        (b"PK\x03\x04 broken", "damaged"),
    ],
    ids=["empty", "rows", "line", "workbook"],
)
def test_an_export_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read_export(content)


def homework(answers, more="scan=60"):
    link = f"{SITE}lesson=mine&step=4&{more}&{urlencode({'answers': urlencode(answers)})}"
    return mark(LIBRARY, HandIn([], link, ""))


def test_points_count_the_right_answers_and_the_goals_that_are_met():
    whole = homework({2: "8", 3: "That"})
    assert (whole.verdict, whole.points, whole.out_of, whole.why) == ("pass", 4, 4, "")
    part = homework({2: "4"}, "scan=70")
    assert (part.verdict, part.points, part.out_of) == ("fail", 1, 4)
    assert list(part.items.values()) == [False, False, False, True]
    assert part.why.startswith("step 2: the answer is 8, not 4; step 3: no answer; step 4: Beam")
    assert homework({2: "8", 3: "That"}, "scan=60&n=9").points == 2


def test_the_lesson_in_a_students_link_is_never_used():
    easier = packed(HOMEWORK.replace("value = 60", "value = 90"))
    found = homework({2: "8", 3: "That"}, f"lesson_data={easier}")
    assert (found.verdict, found.points) == ("fail", 3)
    assert "lesson_data" not in found.query
    link = f"{SITE}lesson=mine&step=4&lesson_data={easier}"
    assert "your own copy" in mark(load_library(None), HandIn([], link, "")).why


def test_a_hand_in_for_an_earlier_version_says_so():
    for text, is_other in ((HOMEWORK, False), (HOMEWORK.replace("Which?", "What?"), True)):
        found = homework({2: "8", 3: "That"}, f"scan=60&lesson_data={packed(text)}")
        assert ("another version" in found.why) is is_other


def marked(text, query, cells=()):
    library = with_copies(load_library(None), [read_lesson(text)])
    return mark(library, HandIn(list(cells), f"{SITE}{query}", ""))


def test_the_address_bars_link_is_marked_out_of_the_whole_lesson():
    found = marked(HOMEWORK, "scan=60&lesson=mine&step=4")
    assert (found.verdict, found.points, found.out_of) == ("fail", 2, 4)
    assert "Copy link to hand in" in found.why
    for first, head in ((NUMERIC, HEAD), ("set = { n = 2 }", HEAD_2)):
        alone = marked(lesson_text(first, TASK, head=head), "scan=60&lesson=mine&step=2")
        assert (alone.verdict, alone.out_of, alone.why) == ("pass", 2, "")


@pytest.mark.parametrize(
    ("cell", "is_own"),
    [
        *((cell, True) for cell in ("ab123", "AB 123", "ab123@example.edu", "Group A (ab123)")),
        *((cell, False) for cell in ("ab1234", "cab123", "ab123-4", "ab12")),
    ],
)
def test_a_row_must_hold_the_whole_id(cell, is_own):
    found = marked(HOMEWORK, "lesson=mine&student=Ab123&answers=2%3D8", [cell, "7"])
    assert ("student ID" not in found.why) is is_own


FORMULAS = r"""set = { n = "{count}" }
question = 'Is $d<\lambda$ enough for {count}?'
choices = ['$\frac{\lambda}{1+N^2}$', "No"]
answer = "No"
variants = [{ count = 4 }, { count = 6 }]
"""


def test_the_marks_hold_no_tex_and_no_numbers_of_one_variant():
    answers = urlencode({"answers": urlencode({1: r"$\frac{\lambda}{1+N^2}$"})})
    found = marked(lesson_text(FORMULAS, head=HEAD_2), f"lesson=mine&seed=1&{answers}")
    assert found.why == "chose “λ/(1+N^2)”"
    assert list(found.items) == ["Mine: Is d<λ enough for {count}?"]


@pytest.mark.parametrize(
    ("end", "is_cut"),
    [
        ("mi", True),
        ("mine&step=3&answ", True),
        *(
            (f"mine&answers=2%3D8{end}", True)
            for end in ("%", "%2", "%263", "%263%3D", "%263%3DTh")
        ),
        ("mine&answers=4%3Dsca", True),
        ("mine&answers=4%3Dscan%253D", True),
        ("mine&answers=4%3Dscan%253D70", False),
        ("mine&answers=4%3D", False),
        ("mine&answers=", False),
        ("mine&answers=2%3D8%263%3DThis", False),
        ("mine&answers=2%3D8%263%3DThis&lesson_da", False),
        ("mine&answers=2%3D8%263%3DThis&lesson_data=eNp", False),
    ],
)
def test_a_link_that_was_cut_short_is_not_the_students_failure(end, is_cut):
    found = marked(HOMEWORK, f"lesson={end}")
    assert ("cut short" in found.why) is is_cut
    assert not is_cut or (found.verdict, found.points) == ("unreadable", None)


SET = f"{SITE}lesson=task-jammer&seed=7"


@pytest.mark.parametrize(
    "header",
    [
        ["Who", f"Do {SET} and paste your link"],
        ["Name", f"Improve {SET}&n=4"],
        ["Who", "Paste your link (problems to help@example.edu)"],
        ["Group (ask help@example.edu)", "Link"],
        [f"Do {SET} and paste your link"],
    ],
)
def test_a_heading_may_hold_a_link_or_an_address(header):
    row = ["Group A", SOLVED][-len(header) :]
    export = read_export(as_csv([header, row]))
    assert (export.header, [each.cells for each in export.hand_ins]) == (header, [row])


@pytest.mark.parametrize(
    "first", [["a@example.edu", "I forgot"], ["Group A", f"Here it is: {SOLVED}"], ["Group A", SET]]
)
def test_a_first_student_is_no_heading(first):
    assert len(read_export(as_csv([first, ["b@example.edu", SOLVED]])).hand_ins) == 2


@pytest.mark.parametrize("question", [SET, f"Open {SET} and solve it", f"Start at {SET}&n=4"])
def test_a_column_that_repeats_the_question_is_not_marked(question):
    rows = [[who, question, link] for who, link in (("A", SOLVED), ("B", SOLVED), ("C", ""))]
    export = read_export(as_csv([["Name", "Question", "Response"], *rows]))
    assert [each.link for each in export.hand_ins] == [SOLVED, SOLVED, ""]


@pytest.mark.parametrize(
    ("step", "hides"),
    [
        (NUMERIC, False),
        (TASK, False),
        (CHOICE, True),
        (NUMERIC.replace("n = 8", "scan = 60"), True),
    ],
)
def test_a_handout_hides_the_figures_that_give_the_answer_away(step, hides):
    query = f"lesson=mine&lesson_data={packed(lesson_text(step, head=HEAD_2))}"
    assert sheet_reply(LIBRARY, query)["hidesFigures"] is hides


def gradebook_of(content, tmp_path, *more):
    (file := tmp_path / "export.csv").write_bytes(content)
    assert main(["check", str(file), "--gradebook", str(tmp_path / "out.csv"), *more]) == 0
    return (tmp_path / "out.csv").read_bytes()


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_the_gradebook_adds_its_columns_to_the_exports(tmp_path):
    header, *rows = rows_of(gradebook_of(as_csv(), tmp_path))
    assert header == [*ROWS[0], "verdict", "points", "out_of", "why", "same_as"]
    assert [row[:4] for row in rows] == ROWS[1:]
    assert rows[0][4] == "pass"
    assert int(rows[1][5]) < int(rows[1][6]) == int(rows[0][5])
    assert [row[8] for row in rows] == ["", "", f"row 2 ({LONG_NAME})", ""]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1+2", "@SUM(A1)", "\t=1", "a;=1", "＝1"])
def test_no_cell_of_the_gradebook_runs_as_a_formula(text, tmp_path):
    rows = [[text, "Link", "Score"], [text, SOLVED, "-3"], ["Group B", SOLVED, "-3"]]
    written = rows_of(gradebook_of(as_csv(rows, quoting=csv.QUOTE_ALL), tmp_path))
    for cells in written[:2]:
        assert cells[0].replace("'", "") == text.strip()
        assert not any(part.lstrip()[0] in "=+-@＝" for part in cells[0].split(";"))
    assert written[1][2] == "-3"


def gradebook_of_the_page(content, copy=""):
    callbacks = {each.name: each.respond for each in Page().callbacks}
    request = {"file_base64": base64.b64encode(content).decode(), "copy": copy}
    read, marks = callbacks["hand-ins"](request), []
    while rest := read["rows"][len(marks) :]:
        marks += callbacks["mark"]({"rows": rest, "copy": copy})["marks"]
    return "".join([read["header"], *(each["line"] for each in marks)]).encode()


@pytest.mark.parametrize("kind", ["Windows code page", "workbook"])
def test_the_page_and_the_command_write_the_same_file(kind, tmp_path):
    assert gradebook_of_the_page(EXPORTS[kind]) == gradebook_of(EXPORTS[kind], tmp_path)


AIMED = f"{SITE}n=12&scan=125&lesson=task-aim&seed=1"
MINE = f"{SITE}scan=60&lesson=mine&step=4&answers=2%3D8%263%3DThat"


@pytest.mark.parametrize(
    ("links", "own", "verdicts"),
    [
        ([SOLVED, SOLVED, MINE], HOMEWORK, ["other lesson", "other lesson", "pass"]),
        ([AIMED, SOLVED, SOLVED], "", ["pass", "pass", "pass"]),
        ([AIMED, MINE, MINE], "", ["pass", "unreadable", "unreadable"]),
        ([AIMED, SOLVED], "", ["pass", "pass"]),
    ],
    ids=["given", "most", "most, unknown", "no majority"],
)
def test_a_link_to_another_lesson_is_pointed_out(links, own, verdicts, tmp_path):
    content = as_csv([["Link"], *([link] for link in links)])
    (tmp_path / "own.toml").write_text(own)
    more = ["--lessons", str(tmp_path / "own.toml")] if own else []
    written = gradebook_of(content, tmp_path, *more)
    assert written == gradebook_of_the_page(content, own and packed(own))
    _, *rows = rows_of(written)
    assert [row[1] for row in rows] == verdicts
    assert all(row[2] == "" and row[4] for row in rows if row[1] != "pass")
    assert ("most links answer" in rows[0][4]) == (not own and len(links) == 3)
