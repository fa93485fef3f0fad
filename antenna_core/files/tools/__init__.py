"""One reader for each tool's pattern files. Any other file is read as a plain table."""

from . import chamber, cst, eznec, feko, ffd, mmana, msi, nec, phaser
from .base import Tool

# These files name their own format. The last two are known only by their shape.
SIGNED = (feko.TOOL, cst.TOOL, eznec.TOOL, mmana.TOOL, msi.TOOL, ffd.TOOL, nec.TOOL)
TOOLS = (*SIGNED, phaser.TOOL, chamber.TOOL)


def tool_of(text: str, tools: tuple[Tool, ...] = TOOLS) -> Tool | None:
    return next((tool for tool in tools if tool.recognises(text)), None)
