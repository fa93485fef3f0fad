"""What any pattern file holds, and the choice of one trace from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..common import FLOOR_DB, Floats, reduce_deg
from ..formats import brief
from ..inputs.errors import InputError

FEWEST_POINTS = 5
TOTAL, HORIZONTAL, VERTICAL = "Total", "horizontal", "vertical"
# Angles are told apart to this many decimals.
_DECIMALS = 3
# A cut is one of these, or the φ of a vertical plane.
CutName = float | str


@dataclass(frozen=True, eq=False)
class Block:
    """Samples of one quantity. `angle_deg` is θ if there is a `phi_deg`, and otherwise any angle.

    `level_db` is called only for a block that is chosen. NaN stands for no sample.
    `plane` limits the block to one plane, and `reference` says where a line's angles count from.
    A block that `is_usual` is taken if the user does not choose.
    """

    name: str
    angle_deg: Floats
    level_db: Callable[[], Floats]
    phi_deg: Floats | float | None = None
    frequency_mhz: Floats | float | None = None
    plane: str | None = None
    reference: str | None = None
    is_dbi: bool = False
    is_usual: bool = False


@dataclass(frozen=True)
class Trace:
    """One cut. `is_joined`: its negative angles come from the half-plane at φ + 180°."""

    angle_deg: Floats
    level_db: Floats
    block: Block
    is_joined: bool = False
    cone_deg: float | None = None


def power_db(power: Floats) -> Floats:
    return 10 * np.log10(np.maximum(power, 10 ** (FLOOR_DB / 10)))


def sum_db(first_db: Floats, second_db: Floats) -> Floats:
    """The total of two polarisations."""
    high_db, low_db = np.maximum(first_db, second_db), np.minimum(first_db, second_db)
    return np.asarray(
        high_db + 10 * np.log10(1 + 10 ** ((low_db - np.maximum(high_db, FLOOR_DB)) / 10))
    )


def frequency_name(frequency_mhz: float) -> str:
    if frequency_mhz < 1000:
        return f"{brief(frequency_mhz, 9)} MHz"
    return f"{brief(frequency_mhz / 1000, 9)} GHz"


def cut_name(cut: CutName) -> str:
    return f"the {cut} plane" if isinstance(cut, str) else f"φ = {brief(cut, 6)}°"


def cone_warning(theta_deg: float | None) -> list[str]:
    """For a sweep of φ at this θ."""
    if theta_deg is None or abs(abs(theta_deg) - 90) < 10.0**-_DECIMALS:
        return []
    return [
        f"This sweep runs round a cone at θ = {brief(theta_deg)}°, but the model's cut is a plane."
    ]


def frequencies_mhz(blocks: Sequence[Block]) -> list[float]:
    given = [np.unique(each.frequency_mhz) for each in blocks if each.frequency_mhz is not None]
    return np.unique(np.concatenate([[], *given]).round(6)).tolist()


def _sweeps(fixed_deg: Floats, swept_deg: Floats) -> Floats:
    """The values of one angle at which the other takes enough values to make a cut."""
    order = np.lexsort((swept_deg, fixed_deg))
    is_new = np.append(True, np.diff(fixed_deg[order]) != 0) | np.append(
        True, np.diff(swept_deg[order]) != 0
    )
    values, counts = np.unique(fixed_deg[order][is_new[: len(order)]], return_counts=True)
    return np.asarray(values[counts >= FEWEST_POINTS])


class Samples:
    """One quantity at one frequency, in every cut that the file has."""

    def __init__(self, blocks: Sequence[Block], frequency_mhz: float | None) -> None:
        self._cones_deg: Floats | None = None
        self._parts: dict[str | None, list[tuple[Block, Floats, Floats, Floats]]] = {}
        for block in blocks:
            own_mhz = frequency_mhz if block.frequency_mhz is None else block.frequency_mhz
            kept: NDArray[np.bool_] = np.broadcast_to(
                np.round(0 if own_mhz is None else own_mhz, 6) == (frequency_mhz or 0),
                block.angle_deg.shape,
            )
            if not kept.any():
                continue
            level_db = block.level_db()
            kept = kept & ~np.isnan(level_db)
            phi_deg = np.broadcast_to(0 if block.phi_deg is None else block.phi_deg, kept.shape)
            angles = block.angle_deg[kept].round(_DECIMALS), phi_deg[kept].round(_DECIMALS)
            self._parts.setdefault(block.plane, []).append((block, *angles, level_db[kept]))

    def _in(self, plane: str) -> tuple[Block, Floats, Floats, Floats] | None:
        if not (parts := self._parts.get(None, []) + self._parts.get(plane, [])):
            return None
        blocks, *columns = zip(*parts, strict=True)
        theta_deg, phi_deg, level_db = map(np.concatenate, columns)
        return blocks[0], theta_deg, phi_deg, level_db

    def _cones(self, theta_deg: Floats, phi_deg: Floats) -> Floats:
        if self._cones_deg is None:
            self._cones_deg = _sweeps(theta_deg, phi_deg)
        return self._cones_deg

    def cuts(self) -> list[CutName]:
        """A vertical plane is listed once, although it has two values of φ."""
        found: list[CutName] = []
        if upright := self._in(VERTICAL):
            block, theta_deg, phi_deg, _ = upright
            if block.phi_deg is None and block.plane is None:
                return [""]
            swept = sorted(_sweeps(phi_deg, theta_deg).tolist(), key=lambda at: (at < 0, abs(at)))
            planes_deg = sorted({round(at % 180, _DECIMALS): at for at in swept[::-1]}.values())
            found += [VERTICAL] if block.phi_deg is None else planes_deg
        if level := self._in(HORIZONTAL):
            cones_deg = self._cones(level[1], level[2]) if level[0].phi_deg is not None else [90]
            found += [HORIZONTAL] * bool(len(cones_deg) and (90 in cones_deg or not found))
        return found

    def trace(self, cut: CutName) -> Trace:
        """`cut` is one of `cuts`, or the other φ of such a plane."""
        found = self._in(HORIZONTAL if cut == HORIZONTAL else VERTICAL)
        assert found is not None
        block, theta_deg, phi_deg, level_db = found
        if block.phi_deg is None:
            return Trace(theta_deg, level_db, block)
        if isinstance(cut, str):
            cone_deg = min(self._cones(theta_deg, phi_deg).tolist(), key=lambda at: abs(at - 90))
            on_it = theta_deg == cone_deg
            return Trace(phi_deg[on_it], level_db[on_it], block, cone_deg=cone_deg)

        def half(at_deg: float) -> NDArray[np.bool_]:
            """Of 0° and 360°, only one."""
            there = np.abs(reduce_deg(phi_deg - at_deg)) < 10.0**-_DECIMALS
            return np.asarray(there & (phi_deg == phi_deg[np.argmax(there)]))

        near, far = half(cut), half(cut + 180)
        far &= ~np.isin(
            (-theta_deg % 360).round(_DECIMALS), (theta_deg[near] % 360).round(_DECIMALS)
        )
        angle_deg = np.append(theta_deg[near], -theta_deg[far])
        is_joined = bool(far.any() and theta_deg[near | far].min() >= 0)
        return Trace(angle_deg, np.append(level_db[near], level_db[far]), block, is_joined)

    def peaks_db(self) -> dict[float, float]:
        """The highest level in each vertical plane, by its φ from 0° to 180°."""
        if not (found := self._in(VERTICAL)):
            return {}
        planes_deg, which = np.unique((found[2] % 180).round(_DECIMALS), return_inverse=True)
        np.maximum.at(peaks_db := np.full(len(planes_deg), -np.inf), which, found[3])
        return dict(zip(planes_deg.tolist(), peaks_db.tolist(), strict=True))


def repeats_differ(angle_deg: Floats, level_db: Floats) -> bool:
    """Whether angles come again as another trace. A second reading of the same one is close."""
    _, first, which = np.unique(angle_deg.round(_DECIMALS), return_index=True, return_inverse=True)
    again = first[which] != np.arange(len(which))
    if again.sum() < max(FEWEST_POINTS, len(first) / 5):
        return False
    held_db = np.maximum(level_db, level_db.max() - 20)
    return bool(np.sqrt(np.mean((held_db - held_db[first][which])[again] ** 2)) > 1)


def check_one_trace(trace: Trace) -> None:
    if (count := len(np.unique(trace.angle_deg))) < FEWEST_POINTS:
        raise InputError(f"a pattern needs at least {FEWEST_POINTS} angles, not {count}")
    if repeats_differ(trace.angle_deg, trace.level_db):
        raise InputError(
            "the file gives different levels for the same angles, and does not say what tells "
            "them apart; export one sweep"
        )
    if trace.level_db.max() <= FLOOR_DB:
        raise InputError("every level is zero")
