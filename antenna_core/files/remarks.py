"""What a reader has to say about a file, and how to give it what it lacks."""

from dataclasses import dataclass, field

# Python, the API and the command line name a parameter. The preview has a control for each.
GIVE_UNIT = "give unit as wl, m, cm, mm or in"
GIVE_FREQUENCY = "give frequency, such as 2.4GHz"
GIVE_BOTH = "give unit and frequency"
GIVE_ELEMENT_COLUMNS = "say what they hold with columns, such as x,y,z,re,im"
GIVE_PATTERN_COLUMNS = "say which is which with columns, such as angle_deg,level_db"
GIVE_PHASE_UNIT = "give columns with phase_deg or phase_rad"
GIVE_AMPLITUDE_UNIT = "give columns with amplitude_db"
GIVE_LEVEL_UNIT = "give columns with level_db, field or power"
_OVER_A_COLUMN = "choose the unit in the list over that column"
_ON_THE_PAGE = {
    GIVE_UNIT: "choose the unit under “Positions in”",
    GIVE_FREQUENCY: "type one under “Frequency”",
    GIVE_BOTH: "choose that under “Positions in”",
    GIVE_ELEMENT_COLUMNS: "choose what each column holds in the list over it",
    GIVE_PATTERN_COLUMNS: "choose what each column holds in the list over it",
    GIVE_PHASE_UNIT: _OVER_A_COLUMN,
    GIVE_AMPLITUDE_UNIT: _OVER_A_COLUMN,
    GIVE_LEVEL_UNIT: _OVER_A_COLUMN,
}


@dataclass
class Remarks:
    """What was assumed, and what looks wrong.

    `doubts` are the warnings that the preview asks about. Each is under the index of its column,
    or under "unit".
    """

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    doubts: dict[int | str, str] = field(default_factory=dict)

    @property
    def texts(self) -> list[str]:
        return list(dict.fromkeys([*self.doubts.values(), *self.warnings, *self.notes]))


def for_the_page(text: str) -> str:
    for advice, control in _ON_THE_PAGE.items():
        text = text.replace(advice, control)
    return text


def listed(texts: list[str], most: int = 8) -> str:
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if texts[most:] else "")
