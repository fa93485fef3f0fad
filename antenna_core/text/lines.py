"""Says where the beam of an even line points, and what else the line does."""

from ..analysis import findings
from ..analysis.findings import NOTICED_DEG
from ..analysis.results import Analysis
from ..analysis.spacing import grating_free_spacing_wl, skirt_free_spacing_wl
from ..model.arrays import LinearArray
from ..model.progression import Progression
from .design import designed_beam
from .lobes import beside_the_cut, gratings_in_the_cut, spanning, warning_of
from .numbers import AngleText, at_most_wl, joined, plain_degrees

_SHAPERS = {
    "nulling": "nulling",
    "rounding": "phase rounding",
    "element": "the element",
    "ground": "the ground",
    "coupling": "coupling",
}


class _Line:
    def __init__(self, array: LinearArray, result: Analysis, angle: AngleText, terse: bool) -> None:
        self.array, self.result, self.angle, self.terse = array, result, angle, terse
        self.line = array.operated
        self.main_deg = result.main.angle_deg if result.main else None

    def _strays_from(self, beam_deg: float) -> bool:
        return self.main_deg is not None and abs(self.main_deg - beam_deg) >= NOTICED_DEG

    def _is_in_a_null(self, beam_deg: float) -> bool:
        toward = self.result.cut.directions(beam_deg)
        return findings.nearness_to_null(self.array, toward) == "into"

    @property
    def _peak(self) -> str:
        return self.angle(self.main_deg or 0)

    def _moved(self) -> str:
        names = findings.shapers(self.result)
        if names == ["element"]:
            return f"The element's pattern moves the peak to {self._peak}."
        who = joined([_SHAPERS[name] for name in names] or ["the taper"]).capitalize()
        return f"{who} {'move' if len(names) > 1 else 'moves'} the peak to {self._peak}."

    def _null_maker(self, beam_deg: float) -> str:
        return findings.null_maker(self.array, self.result.cut.directions(beam_deg))

    def _out_of_the_null(self, beam_deg: float) -> str:
        maker = self._null_maker(beam_deg)
        if findings.shapers(self.result) != [maker]:
            return f"but the {maker} has a null there and the peak is at {self._peak}."
        return f"but the {maker}'s null there moves the peak to {self._peak}."

    def steered(self, beam_deg: float) -> list[str]:
        angle, moved = self.angle, [self._moved()] if self._strays_from(beam_deg) else []
        meant_deg = self.array.beam_angle_deg
        if meant_deg is not None and abs(meant_deg - beam_deg) >= NOTICED_DEG:
            return [f"Steered to {angle(meant_deg)}, and squinted to {angle(beam_deg)}.", *moved]
        if beam_deg == 90:
            return [f"Broadside: the beam is at {angle(90)}, square to the array.", *moved]
        if beam_deg % 180:
            return [f"Scanned: the beam is steered to {angle(beam_deg)}.", *moved]
        both = findings.fires_both_ways(self.array)
        ends = f"both ends, {angle(0)} and {angle(180)}" if both else angle(beam_deg)
        if self.main_deg is not None and self._is_in_a_null(beam_deg):
            return [
                f"End-fire: the array factor points to {ends},",
                self._out_of_the_null(beam_deg),
            ]
        if both or moved:
            return [f"End-fire toward {ends}.", *moved]
        return [f"End-fire toward {ends}: the beam lies along the array."]

    def _degrees(self, angle_deg: float) -> str:
        """With enough decimals to tell |β| from kd."""
        beta, kd = abs(self.line.phase_step_deg), 360 * self.line.d_wl
        decimals = next((k for k in range(1, 12) if round(beta, k) != round(kd, k)), 12)
        return plain_degrees(angle_deg, decimals)

    @property
    def _exceeds(self) -> str:
        kd = self._degrees(360 * self.line.d_wl)
        if self.array.freq_ratio != 1:
            return f"exceeds kd = {kd} at this frequency."
        return f"exceeds kd = {kd}, so there is no scan angle."

    def repeated(self, twin: Progression, beam_deg: float) -> list[str]:
        """Where the beam stands once β has lost its whole turns."""
        written, same = (self._degrees(line.phase_step_deg) for line in (self.line, twin))
        sentences, beam = [f"β = {written} is the same as {same}, so"], self.angle(beam_deg)
        same_lobe = findings.is_in_the_beam(self.array, self.main_deg or 0)
        other = f"The lobe at {self._peak} counts as the main one."
        if not self._strays_from(beam_deg):
            sentences.append(f"a beam stands at {beam}.")
        elif self._is_in_a_null(beam_deg):
            sentences.append(f"the array factor points to {beam},")
            sentences += (
                [self._out_of_the_null(beam_deg)]
                if same_lobe
                else [f"into the {self._null_maker(beam_deg)}'s null.", other]
            )
        else:
            sentences += [f"a beam stands at {beam}.", self._moved() if same_lobe else other]
        return sentences if self.terse else [*sentences, f"As written, |β| {self._exceeds}"]

    def hidden(self) -> list[str]:
        """What is seen when no direction has all the elements in phase."""
        beyond = f"|β| = {self._degrees(abs(self.line.phase_step_deg))} {self._exceeds}"
        equal_deg = [lobe.angle_deg for lobe in findings.equal_to_main(self.result)]
        if len(equal_deg) > 1:
            return [
                self._equal_lobes(equal_deg),
                f"No direction has all elements in phase: {beyond}",
            ]
        outside = f"The beam is outside visible space: {beyond}"
        if self.main_deg is None:
            return [outside]
        highest = f"The highest lobe in view, at {self._peak}, counts as the main one."
        if not findings.is_end_fire_flank(self.array, self.main_deg):
            return [outside, highest]
        if rival := findings.rival_of_a_line(self.result):
            return [outside, highest, *warning_of(rival, self.angle)]
        return [
            outside,
            f"Its flank makes a narrower end-fire lobe at {self._peak}, "
            "as in the Hansen–Woodyard design.",
        ]

    def _equal_lobes(self, angles_deg: list[float]) -> str:
        names = [self.angle(angle_deg) for angle_deg in angles_deg]
        if angles_deg == [0, 180]:
            return f"Two equal lobes lie along the axis, at {joined(names)}."
        if len(names) > 4:
            return f"{len(names)} equal lobes stand from {names[0]} to {names[-1]}."
        return f"Equal lobes stand at {joined(names)}."

    def remedy(self) -> list[str]:
        """A grating lobe whose peak has just left is hardly weaker, so its skirt counts."""
        count = len(self.result.grating_lobes)
        if self.array.coupling or self.array.null_at_deg:
            # Another spacing would change the currents too.
            return []
        if not count or (peak_wl := grating_free_spacing_wl(self.array)) is None:
            return []
        clear_wl = at_most_wl(skirt_free_spacing_wl(self.array) or 0)
        them, peaks = (
            ("it, skirt and all", "its peak")
            if count == 1
            else ("them, skirts and all", "their peaks")
        )
        given = "With exact phases and" if self.array.bits else "At"
        advice = f"{given} this scan angle, d under {clear_wl:g} λ clears {them}"
        if self.terse:
            return [f"{advice}."]
        return [f"{advice}; under {at_most_wl(peak_wl):g} λ, only {peaks}."]


def line_sentences(
    array: LinearArray, result: Analysis, angle: AngleText, *, terse: bool
) -> list[str]:
    line = _Line(array, result, angle, terse)
    widths = spanning(result, angle, of_a_line=True, terse=terse)
    if not array.has_plain_beam:
        beam = designed_beam(array, result, angle)
    elif (beam_deg := array.operated.beam_angle_deg) is not None:
        beam = line.steered(beam_deg)
    elif (beam_deg := (twin := array.operated.within_a_turn()).beam_angle_deg) is not None:
        beam = line.repeated(twin, beam_deg)
    else:
        return line.hidden() + beside_the_cut(result) + widths
    warnings = warning_of(findings.rival_of_a_line(result), angle) + widths
    remedy = [] if terse and warnings else line.remedy()
    return beam + beside_the_cut(result) + gratings_in_the_cut(result, angle) + remedy + warnings
