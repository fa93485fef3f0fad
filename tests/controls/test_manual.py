import re

import pytest

from components.controls.manual import PAGES, manual_reply
from components.protocol.errors import Refusal


@pytest.mark.parametrize("page", PAGES)
def test_every_link_in_the_dialog_leads_to_a_heading_or_out_of_the_product(page):
    html = manual_reply(page)["html"]
    assert html.startswith("<h3 ")
    assert all(address.startswith("https://") for address in re.findall(r'<a href="(.*?)"', html))
    assert "<img" not in html
    for target, anchor in re.findall(r'data-value="(.*?)#(.*?)"', html):
        assert f'data-anchor="{anchor}' in manual_reply(target)["html"], (target, anchor)


def test_html_in_a_page_stays_text():
    assert "&lt;iframe" in manual_reply("lecturers")["html"]


@pytest.mark.parametrize("page", ["", "../README", "classroom.md"])
def test_only_the_manuals_own_pages_are_read(page):
    with pytest.raises(Refusal, match="no page"):
        manual_reply(page)
