// Finds text that is cut off, or that lies on other text.

() => {
  const within = (a, b) => ({
    ...{ left: Math.max(a.left, b.left), right: Math.min(a.right, b.right) },
    ...{ top: Math.max(a.top, b.top), bottom: Math.min(a.bottom, b.bottom) },
  });
  const around = (element) => (element ? [element, ...around(element.parentElement)] : []);
  const named = ({ element, text }) => `#${element.closest("[id]").id} “${text.slice(0, 30)}”`;
  const found = new Set();

  /** Each line of each text that is shown, without the space above and below its letters. */
  function* lines() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode());) {
      const [element, text] = [node.parentElement, node.data.trim()];
      const isShown = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      if (!text || !isShown || element.closest(".tex, #js-plotly-tester")) continue;
      const range = new Range();
      range.selectNode(node);
      for (const { left, right, top, bottom, width, height } of range.getClientRects()) {
        const box = { left, right, top: top + 0.2 * height, bottom: bottom - 0.2 * height };
        if (width > 1) yield { element, text, box };
      }
    }
  }

  const shown = [];
  for (const line of lines()) {
    const all = around(line.element).map((each) => [each, getComputedStyle(each)]);
    if (all.some(([, style]) => style.clipPath === "inset(50%)")) continue;
    line.layer = all.find(([, { position }]) => ["sticky", "fixed"].includes(position))?.[0];
    for (const [outer, style] of all) {
      const clips = style.overflowX !== "visible" || outer.matches(".plot, .panel, td, th, button");
      if (!clips || style.display === "contents") continue;
      const [{ box }, seen] = [line, within(line.box, outer.getBoundingClientRect())];
      const [isCutAcross, isCutDown] = [
        seen.left > box.left + 1.5 || seen.right < box.right - 1.5,
        seen.top > box.top + 1.5 || seen.bottom < box.bottom - 1.5,
      ];
      // What is out of sight above or below may be scrolled to, and a list may end in an ellipsis.
      const scrolls = style.overflowY === "auto";
      if (
        !line.scrolls &&
        style.textOverflow !== "ellipsis" &&
        (isCutAcross || (isCutDown && !scrolls))
      )
        found.add(`cut off: ${named(line)}`);
      line.box = seen;
      line.scrolls ||= isCutDown && scrolls;
    }
    shown.push(line);
  }

  shown.forEach((one, k) => {
    for (const other of shown.slice(0, k)) {
      const { left, right, top, bottom } = within(one.box, other.box);
      // What stays in sight covers what scrolls under it.
      if (right - left > 1.5 && bottom - top > 1.5 && one.layer === other.layer)
        found.add(`overlap: ${named(one)} and ${named(other)}`);
    }
  });

  const boxes =
    "html, header, main, #controls, .panel, #metrics td, .table, #glance p, #distances, " +
    ".control input[type=text]:not([aria-invalid=true])";
  for (const box of document.querySelectorAll(boxes)) {
    if (box.matches("input") && getComputedStyle(box).textOverflow === "ellipsis") continue;
    if (box.scrollWidth > box.clientWidth + 1) found.add(`too wide: ${box.id || box.tagName}`);
  }
  return [...found];
};
