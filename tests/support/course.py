"""A homework from start to end: written, answered, handed in and marked, all in the browser."""

import csv
import io

from playwright.sync_api import expect

from tests.support.tab import Tab, open_tab

CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}


def copied(tab, button):
    tab.page.evaluate("navigator.clipboard.writeText('')")
    tab.press(button)
    tab.page.wait_for_selector("button:has-text('Copied')")
    return tab.page.evaluate("navigator.clipboard.readText()")


def write_homework(tab):
    page = tab.open("view=lessons").press("Write a lesson").settle().page
    editor = page.locator("#editor")
    tab.type("n", "6").press("Add this picture")
    editor.get_by_label("Title").fill("Homework 1")
    editor.get_by_label("Ask for the student's ID").check()
    editor.get_by_label("Text", exact=True).fill(r"Here $\psi = kd\cos\theta$. <b>Look.</b>")
    tab.press("Add another picture").press("Add this picture")
    editor.get_by_label("This step asks for").select_option("task")
    editor.get_by_label("Question").fill("Make the beam narrow.")
    editor.get_by_label("Goal 1: at most").fill("20")
    expect(page.locator("#step-problem")).to_contain_text("already meets every goal")
    editor.get_by_label("Goal 1: at most").fill("10")
    expect(page.locator("#step-problem")).to_be_empty()
    tab.press("Add another picture").press("Add this picture")
    editor.get_by_label("This step asks for").select_option("quantity")
    editor.get_by_label("Question").fill("What is the directivity of 12?")
    editor.get_by_label("Quantity", exact=True).select_option("directivity")
    tab.press("Set the reveal on the page")
    expect(editor).to_be_hidden()
    tab.settle().type("n", "12").press("Use this picture")
    expect(page.locator("#step-answer")).to_have_text("The answer is 12.")
    tab.press("Move this step up")


def do_homework(tab, link, student, guess, count):
    page = tab.page
    page.goto(link)
    page.get_by_label("Type your student ID").fill(student)
    tab.press("Begin")
    expect(page.locator("#lesson-text math")).to_contain_text("cos")
    expect(page.locator("#lesson-text")).to_contain_text("<b>Look.</b>")
    tab.settle().press("Next")
    expect(page.locator("[inert] #n-slider")).to_be_visible()
    page.fill("#lesson-guess", guess)
    tab.press("Reveal")
    expect(page.locator("#n-box")).to_have_value("12")
    tab.settle().press("Next")
    expect(page.locator("#goals")).to_contain_text("Beamwidth at most 10°")
    tab.settle().type("n", count)
    return copied(tab, "Copy link to hand in")


def check_a_homework(lecturers_browser, students_browser, url):
    with open_tab(lecturers_browser, url, **CLIPBOARD) as first:
        write_homework(first)
        # The draft outlives its tab.
        tab = Tab(first.page.context.new_page(), url)
        first.page.close()
        link = copied(tab.open("view=lessons").press("Go on writing"), "Copy the link")
        rows = [["ID", "Link"]]
        for work in (("s1", "12", "11"), ("s2", "6", "14"), ("s3", "5", "8"), ("s4", "12", "11")):
            with open_tab(students_browser, url, **CLIPBOARD) as student:
                rows.append([work[0], do_homework(student, link, *work)])
                assert student.complaints == []
        csv.writer(export := io.StringIO(), delimiter=";").writerows(rows)

        page = tab.open("view=lessons").press("Mark hand-ins").page
        with page.expect_file_chooser() as chooser:
            tab.press("Choose a file…")
        content = export.getvalue().encode("utf-16")
        chooser.value.set_files({"name": "class.csv", "mimeType": "text/csv", "buffer": content})
        expect(page.locator("#marking-summary")).to_have_text("2 of 4 passed.")
        expect(page.locator("#marking-missed li").first).to_contain_text(
            "Missed by 2 of 4: Homework 1, step 2"
        )
        text = tab.download("Save the gradebook").decode("utf-8-sig")
        assert [
            (row["ID"], row["verdict"], row["points"], row["out_of"], row["same_as"])
            for row in csv.DictReader(io.StringIO(text))
        ] == [
            ("s1", "pass", "2", "2", ""),
            ("s2", "fail", "1", "2", ""),
            ("s3", "fail", "0", "2", ""),
            ("s4", "pass", "2", "2", "row 2 (s1)"),
        ]
        with page.context.expect_page() as opened:
            page.locator("#marks tr").nth(1).locator("td").nth(2).click()
        expect(opened.value.locator("#lesson-handed")).to_contain_text("handed-in work of s2")
        expect(opened.value.locator("#n-box")).to_have_value("14")
        complaints = first.complaints + tab.complaints
        assert complaints == [], complaints
