"""Reads a pattern file, and takes one trace from it as a measured pattern."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..analysis.comparison import Measured
from ..common import FLOOR_DB, Floats, reduce_deg
from ..formats import brief
from ..inputs.errors import InputError, quoted
from ..state.measured import MOST_POINTS, REFERENCES
from .csv_cells import cell_number
from .headings import ELEMENT_ROLES, PATTERN_ROLES, POSITIONS, read_headings
from .other_kinds import refuse_text
from .pattern_table import PatternTable, opening_sheet
from .remarks import Remarks, listed
from .sheets import MAX_FILE_BYTES, MAX_UPLOAD_BYTES, text_of
from .tools import SIGNED, TOOLS, tool_of
from .traces import (
    HORIZONTAL,
    VERTICAL,
    Block,
    CutName,
    Samples,
    Trace,
    check_one_trace,
    cone_warning,
    cut_name,
    frequencies_mhz,
    frequency_name,
    power_db,
)

Choice = TypeVar("Choice")
_OWN_ANGLES = ("theta_deg", "phi_deg", "gamma_deg")
_MOST_MISFIT = 0.01
_FEW_FREQUENCIES = 8
_NO_FREQUENCY = "The page has no design frequency to match, so check the one that is shown."


@dataclass(frozen=True)
class Choices:
    """What the user has said.

    `keep_level` takes the levels as dBi. None does so if the file says that they are.
    """

    columns: str | None = None
    reference: str | None = None
    phi_deg: float | None = None
    frequency_mhz: float | None = None
    plane: str | None = None
    trace: str | None = None
    keep_level: bool | None = False

    def __post_init__(self) -> None:
        if self.reference not in (None, *REFERENCES):
            raise InputError(f"reference must be axis or broadside, not {quoted(self.reference)}")
        if self.plane not in (None, HORIZONTAL, VERTICAL):
            raise InputError(f"plane must be horizontal or vertical, not {quoted(self.plane)}")
        if self.plane == HORIZONTAL and self.phi_deg is not None:
            raise InputError("phi_deg chooses a vertical plane, so plane cannot be horizontal")
        for name in ("phi_deg", "frequency_mhz"):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int | float) and abs(value) < 1e12):
                raise InputError(f"{name} must be a number, not {quoted(value)}")


@dataclass(frozen=True)
class Model:
    """The array that the file is compared with. With none, it is taken for some line.

    `axis` is a line's direction, if that is "x", "y" or "z". `cut` is the plane of any other array.
    If it `gives_defaults`, a missing choice is made to match it, and is not asked for.
    """

    is_line: bool = True
    axis: str | None = None
    cut: CutName = 0.0
    frequency_mhz: float | None = None
    gives_defaults: bool = False


class PatternFile:
    """`read` gives the pattern. If it fails, the attributes still hold all that was found out.

    `names`, `frequencies_mhz` and `cuts` list what could be chosen, and `name`, `frequency_mhz`
    and `cut` say what was. `reference` is where the file's angles count from.
    """

    def __init__(self, content: bytes, choices: Choices | None = None) -> None:
        self.choices = choices or Choices()
        self._text, notes = text_of(content, MAX_UPLOAD_BYTES)
        self.remarks = Remarks(notes)
        self.tool = tool_of(self._text, SIGNED if self.choices.columns else TOOLS)
        self.table: PatternTable | None = None
        if self.tool is None:
            refuse_text(self._text)
            self.table = PatternTable(self._text, self.choices.columns, self.remarks)
        self.names: list[str] = []
        self.frequencies_mhz: list[float] = []
        self.cuts: list[CutName] = []
        self.name, self.is_dbi, self.reference = "", False, self.choices.reference
        self.frequency_mhz: float | None = None
        self.cut: CutName = ""
        self._model = Model()

    def _blocks(self) -> list[Block]:
        if self.table:
            return self.table.blocks()
        assert self.tool is not None
        try:
            blocks = self.tool.read(self._text, self.remarks)
            if not blocks or any(np.abs(each.angle_deg).max() > 720 for each in blocks):
                raise InputError("an angle is beyond ±720°" if blocks else "it has no table")
        except InputError as error:
            raise InputError(f"this is {self.tool.name}, but {error}") from None
        return blocks

    def _unchosen(self, default: Choice, held: str, asked: str, why: str) -> Choice:
        """`why` follows the words for what the file holds."""
        if not self._model.gives_defaults:
            raise InputError(f"the file holds {held}; give {asked}")
        self.remarks.notes.append(f"The file holds {held}. {why}")
        return default

    def _cannot_choose(self, what: str, *given: object) -> None:
        if any(each is not None for each in given):
            self.remarks.warnings.append(f"The file states no {what}, so none could be chosen.")

    def _choose_name(self, blocks: Sequence[Block]) -> str:
        self.names = names = list(dict.fromkeys(each.name for each in blocks))
        held = f"the traces {listed(list(map(quoted, names)))}"
        if (wanted := self.choices.trace) is not None:
            exact = [name for name in names if name.lower() == wanted.lower()]
            if len(found := exact or [n for n in names if wanted.lower() in n.lower()]) != 1:
                raise InputError(f"trace must name one of {held}, not {quoted(wanted)}")
            return found[0]
        if not blocks[0].is_usual and names[1:]:
            return self._unchosen(names[0], held, "trace", "The first is shown.")
        if names[1:] and self.table:
            self.remarks.notes.append(f"Of {held}, the first was read.")
        return names[0]

    def _choose_frequency(self, blocks: Sequence[Block]) -> float | None:
        self.frequencies_mhz = own = frequencies_mhz(blocks)
        if not own:
            self._cannot_choose("frequency", self.choices.frequency_mhz)
            return None
        given, near = self.choices.frequency_mhz, self._model.frequency_mhz
        # A fine sweep is usually centred on the design frequency.
        usual = own[len(own) // 2] if own[_FEW_FREQUENCIES:] else own[0]
        nearest = min(own, key=lambda mhz: abs(mhz - (given or near or usual)))
        span = f"{len(own):,} frequencies, {frequency_name(own[0])} to {frequency_name(own[-1])}"
        held = span if own[1:] else f"only {frequency_name(own[0])}"
        if given is not None and abs(nearest - given) > _MOST_MISFIT * abs(given):
            raise InputError(f"the file holds {held}, and none near frequency_mhz = {brief(given)}")
        if near and abs(nearest - near) > _MOST_MISFIT * near:
            self.remarks.warnings.append(
                f"This trace is at {frequency_name(nearest)}, but the array is at "
                f"{frequency_name(near)}."
            )
        if given is not None or not own[1:]:
            return nearest
        why = "The one nearest to the page's is shown." if near else _NO_FREQUENCY
        return self._unchosen(nearest, held, "frequency_mhz", why)

    def _matching_cut(self, samples: Samples, cuts: list[CutName]) -> tuple[CutName, str]:
        model, phis_deg = self._model, [each for each in cuts if not isinstance(each, str)]
        if not phis_deg:
            is_upright = model.axis == "z" if model.is_line else model.cut != HORIZONTAL
            return VERTICAL if is_upright else HORIZONTAL, "The one that fits the page is shown."
        if model.is_line and model.axis == "z":
            peaks_db = samples.peaks_db()
            strongest = max(phis_deg, key=lambda at: round(peaks_db[round(at % 180, 3)], 1))
            return strongest, "The strongest one is shown."
        wanted = (90.0 if model.axis == "y" else 0.0) if model.is_line else model.cut
        if wanted == HORIZONTAL and HORIZONTAL in cuts:
            return HORIZONTAL, "The page's cut is shown."
        wanted_deg = 0.0 if isinstance(wanted, str) else wanted
        planes_deg = (at + turn for turn in (0, 180) for at in phis_deg)
        nearest = float(
            reduce_deg(min(planes_deg, key=lambda at: abs(reduce_deg(at - wanted_deg))))
        )
        if model.is_line:
            both: list[CutName] = [nearest, *[HORIZONTAL] * (HORIZONTAL in cuts)]
            best = max(both, key=lambda cut: round(float(samples.trace(cut).level_db.max()), 1))
            return best, "The strongest one along the line of elements is shown."
        if isinstance(wanted, str) or abs(reduce_deg(nearest - wanted)) > 0.5:
            return nearest, "None is the page's cut, so the nearest is shown."
        return nearest, "The page's cut is shown."

    def _choose_cut(self, samples: Samples) -> CutName:
        self.cuts = cuts = samples.cuts()
        if not cuts:
            raise InputError("the file holds no cut: at one θ or one φ it has under 5 angles")
        phi_deg, plane = self.choices.phi_deg, self.choices.plane
        phis_deg = [each for each in cuts if not isinstance(each, str)]
        names = list(map(cut_name, cuts))
        held = f"the cuts {listed(names)}" if phis_deg else " and ".join(names)
        if cuts == [""]:
            self._cannot_choose("cut", phi_deg, plane)
            return ""
        if phi_deg is not None and phis_deg:
            for at_deg in (at + turn for turn in (0, 180) for at in phis_deg):
                if abs(reduce_deg(at_deg - phi_deg)) < 0.05:
                    return at_deg
            raise InputError(f"the file holds {held}, and none at phi_deg = {brief(phi_deg)}")
        plane = VERTICAL if phi_deg is not None else plane
        fitting = [
            each for each in cuts if plane in (None, each if each == HORIZONTAL else VERTICAL)
        ]
        if not fitting:
            raise InputError(f"the file holds {held}, and no {plane} one")
        if not fitting[1:]:
            return fitting[0]
        asked = ["phi_deg"] * bool(phis_deg) + ["plane"] * (HORIZONTAL in fitting)
        default, why = self._matching_cut(samples, fitting)
        return self._unchosen(default, held, " or ".join(asked), why)

    def _doubt_the_plane(self) -> None:
        model, cut = self._model, self.cut
        wanted = {"x": 0.0, "y": 90.0}.get(model.axis or "") if model.is_line else model.cut
        if isinstance(cut, str) or isinstance(wanted, str) or wanted is None:
            is_other = (
                not model.is_line and cut != "" and (cut == HORIZONTAL) != (wanted == HORIZONTAL)
            )
        else:
            is_other = abs(math.remainder(cut - wanted, 180 if model.is_line else 360)) > 0.5
        if is_other:
            self.remarks.warnings.append("This cut is not in the plane that the page shows.")

    def _stated_reference(self, trace: Trace) -> str | None:
        if not self.table:
            return trace.block.reference
        sheet = self.table.sheet
        pairs = zip(sheet.names, self.table.headings, strict=True)
        heading = next(name for name, each in pairs if each and each.role == "angle")
        words = " ".join([heading, *(cell for title in sheet.titles for cell in title.cells)])
        if said := re.search(
            r"(?:from|off)[ _-](?:the )?(?:array )?(broadside|boresight|axis)", words.lower()
        ):
            return "axis" if said[1] == "axis" else "broadside"
        # Beamroom's own export of a line's whole turn, or with a measurement beside it.
        is_wide = trace.angle_deg.max() > 180 or "measured_level" in "".join(sheet.names)
        is_own = heading in _OWN_ANGLES and "".join(sheet.names[1:2]).startswith("level_db")
        return "axis" if is_own and is_wide and trace.block.angle_deg.min() < 0 else None

    def _guessed_reference(self, trace: Trace, samples: Samples) -> tuple[str, str]:
        """A file seldom says where its line lies."""
        axis, is_theta = self._model.axis, not isinstance(self.cut, str)
        if trace.cone_deg is not None:
            if axis == "y":
                return "broadside", "φ was taken from broadside, since the line lies along y"
            return "axis", "φ was taken from the array's axis, as for a line along x"
        if is_theta and axis in ("x", "y"):
            return "broadside", f"θ was taken from broadside, since the line lies along {axis}"
        if trace.is_joined:
            peaks_db = list(samples.peaks_db().values())
            order = np.argsort(trace.angle_deg)
            inner_db = trace.level_db[order][np.abs(trace.angle_deg[order]) < 180]
            is_even = np.allclose(inner_db, inner_db[::-1], atol=0.1)
            # A line along z has the same lobes on both sides of z, and a null or no beam along it.
            at_deg = abs(trace.angle_deg[np.argmax(trace.level_db)])
            if (is_even and np.ptp(peaks_db) < 0.1 and 0 < at_deg < 180) or (
                axis and 45 < at_deg < 135
            ):
                return "axis", "θ was taken from the array's axis, as for a line along z"
            return "broadside", "θ was taken from broadside, as for a line along x"
        if trace.angle_deg.min() < 0:
            return "broadside", "The angles were taken from broadside, since some are negative"
        return "axis", "The angles were taken from the array's axis"

    def _from_the_axis(self, trace: Trace, samples: Samples) -> Floats:
        self.reference = self.reference or self._stated_reference(trace)
        if self.reference is None:
            self.reference, note = self._guessed_reference(trace, samples)
            self.remarks.notes.append(f"{note}.")
        return 90 - trace.angle_deg if self.reference == "broadside" else trace.angle_deg

    def _measured(self, angle_deg: Floats, level_db: Floats) -> Measured:
        # An angle that was measured twice, such as 0° and 360°, has its mean power.
        angle_deg, which = np.unique(reduce_deg(angle_deg.round(3)).round(3), return_inverse=True)
        top_db = float(level_db.max())
        powers = 10 ** (np.where(level_db > FLOOR_DB, level_db - top_db, -np.inf) / 10)
        powers = np.bincount(which, powers) / np.bincount(which)
        if (stride := math.ceil(len(angle_deg) / MOST_POINTS)) > 1:
            self.remarks.notes.append(
                f"One angle in {stride} was kept, so that they fit in a link."
            )
        # The thinning keeps the peak.
        kept = slice(int(np.argmax(powers)) % stride, None, stride)
        keeps = self.is_dbi if self.choices.keep_level is None else self.choices.keep_level
        peak_dbi = round(top_db + 10 * math.log10(powers.max()), 2) if keeps else None
        if peak_dbi is not None and abs(peak_dbi) > 200:
            raise InputError(f"a peak of {brief(peak_dbi)} dBi is no antenna's")
        level_db = power_db(powers[kept] / powers.max()).round(2) + 0.0
        return Measured(tuple((angle_deg[kept] + 0.0).tolist()), tuple(level_db.tolist()), peak_dbi)

    def read(self, model: Model | None = None) -> Measured:
        """A line's angles are from its axis. Any other array's are those of its cut."""
        self._model = model or Model()
        blocks = self._blocks()
        self.name = self._choose_name(blocks)
        blocks = [each for each in blocks if each.name == self.name]
        if self.table:
            self.table.show_as_chosen(self.name)
        self.frequency_mhz = self._choose_frequency(blocks)
        samples = Samples(blocks, self.frequency_mhz)
        self.cut = self._choose_cut(samples)
        trace = samples.trace(self.cut)
        check_one_trace(trace)
        self.is_dbi = trace.block.is_dbi
        self.remarks.warnings += cone_warning(trace.cone_deg)
        self._doubt_the_plane()
        angle_deg = self._from_the_axis(trace, samples) if self._model.is_line else trace.angle_deg
        return self._measured(angle_deg, trace.level_db)

    @property
    def notes(self) -> list[str]:
        return self.remarks.texts


def looks_like_a_pattern(content: bytes) -> bool:
    """Whether a tool wrote it, it has angles and no positions, or it is a bare sweep."""
    try:
        text = text_of(content, MAX_UPLOAD_BYTES)[0]
        if tool_of(text):
            return True
        sheet = opening_sheet(text)
    except InputError:
        return len(content) > MAX_FILE_BYTES
    if sheet.header_row:
        roles = {each.role for each in read_headings(sheet.names, PATTERN_ROLES) if each}
        own = {each.role for each in read_headings(sheet.names, ELEMENT_ROLES) if each}
        is_foreign = len(sheet.names) == 2 and not own
        if (is_foreign or all(map(cell_number, sheet.names[1:]))) and _is_swept(sheet.column(0)):
            return True
        is_beyond_elements = text.count("\n") > 2000 and not own & set(POSITIONS)
        has_both = {"angle", "level"} <= roles and not own & set(POSITIONS) and "phase" in own
        is_sweep = has_both and _is_swept(sheet.column(0)) and not sheet.counts_rows(0)
        return (
            is_beyond_elements or is_sweep or ("angle" in roles and not own & {*POSITIONS, "phase"})
        )
    is_long = text.count("\n") > 2000
    return len(text) > MAX_FILE_BYTES or (
        len(sheet.names) == 2
        and (is_long or (_is_swept(sheet.column(0)) and len(set(sheet.column(1))) > 3))
    )


def _is_swept(cells: list[str]) -> bool:
    """Scattered positions may span as much, but they do not come in order or in even steps."""
    angles_deg = np.array([cell_number(cell) or 0 for cell in cells])
    steps_deg, gaps_deg = np.diff(angles_deg), np.diff(np.unique(angles_deg))
    if not len(gaps_deg) + 1 > 0.9 * len(cells) > 10 or np.ptp(angles_deg) < 60:
        return False
    in_order = max(np.mean(steps_deg > 0), np.mean(steps_deg < 0)) > 0.9
    return bool(in_order or np.ptp(gaps_deg) < 0.01)
