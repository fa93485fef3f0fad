"""Finds text that is cut off, and pages that scroll when they should not."""

_CLIPPED = """() => {
    const found = [];
    const outside = (inner, outer) =>
        inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
        inner.top < outer.top - 2 || inner.bottom > outer.bottom + 2;
    for (const text of document.querySelectorAll(".plot text")) {
        const box = text.getBoundingClientRect();
        if (box.width && outside(box, text.closest(".plot").getBoundingClientRect())) {
            found.push(`${text.closest(".plot").id}: ${text.textContent}`);
        }
    }
    const boxes = "html, header, main, #controls, .panel, #metrics td, #nulls, #minima, #maxima, " +
        "#glance p, #distances, .control input[type=text]:not([aria-invalid=true])";
    for (const box of document.querySelectorAll(boxes)) {
        // A list may be of any length, so it ends in an ellipsis.
        if (box.matches("input") && getComputedStyle(box).textOverflow === "ellipsis") continue;
        if (box.scrollWidth > box.clientWidth + 1) found.push(`wide: ${box.id || box.tagName}`);
    }
    return found;
}"""


def assert_nothing_clipped(tab):
    clipped = tab.page.evaluate(_CLIPPED)
    assert not clipped, f"{clipped} in {tab.page.url}"
