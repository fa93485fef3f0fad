"""Textbook formulas for a linear array, worked with its numbers and set beside the exact values."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ..analysis.beam import can_steer, is_reshaped
from ..analysis.causes import feed_steps_on
from ..analysis.cut import element_shapes_the_cut
from ..analysis.results import Analysis
from ..analysis.spacing import grating_free_spacing_at_wl
from ..formats import joined
from ..model.arrays import aperture_of
from ..model.layouts.line import LinearArray
from ..model.pipeline import steps_on
from ..model.steps import element, frequency, taper
from ..model.steps.base import FeedStep
from ..teaching import formulas
from ..teaching.phasors import phasor_sum
from .formula import Formula, degrees, figures

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NOT_FOR_ONE = "only one element is fed"
_NO_HALF = "the pattern never falls to half power"
_CALLED_MAIN = "With the beam out of view, the table calls this lobe the main one."
_HIDDEN = "the beam's peak is outside visible space"


def _operand(angle_deg: float) -> str:
    """An angle that follows an operator or a function: in brackets if it is negative."""
    text = degrees(angle_deg)
    return f"({text})" if text.startswith("−") else text


def _nearest(angles_deg: Sequence[float], target_deg: float | None) -> float | None:
    if target_deg is None:
        return None
    return min(angles_deg, key=lambda angle: abs(angle - target_deg), default=None)


def ignoring(steps: Iterable[FeedStep]) -> str:
    labels = [step.label for step in steps]
    return f" It ignores {joined(labels)}." if labels else ""


class _Working:
    def __init__(self, array: LinearArray, result: Analysis, probe_deg: float) -> None:
        self.array, self.result, self.probe_deg = array, result, probe_deg
        self.line = line = array.operated
        self.n, self.kd, self.beta = array.n, 360 * line.d_wl, line.phase_step_deg
        self.has_one = not can_steer(array)
        # The formulas are worked about the main lobe, which whole turns of β may move from m = 0.
        self.seen = line.seen_at(result.main.angle_deg if result.main else None)
        self.order = round((self.beta - self.seen.phase_step_deg) / 360)
        self.beam_deg = self.seen.beam_angle_deg
        self.turns_tex = r"2\pi m " if self.order else ""
        self.sum = phasor_sum(array, probe_deg)
        is_tapered = array.has_plain_beam and not is_reshaped(array) and not self.has_one
        self.taper = array.weighting if is_tapered else None
        self.uniform, self.binomial = self.taper == "uniform", self.taper == "binomial"
        self.not_uniform = _NOT_FOR_ONE if self.has_one else "it is for uniform weights"
        # The formulas take in the frequency, and a plain taper where they name one.
        known = frequency.STEP, *([taper.STEP] if array.has_plain_beam else [])
        known += () if element_shapes_the_cut(result) else (element.STEP,)
        self.assumes = ignoring(step for step in feed_steps_on(array) if step not in known)
        self.ignores = ignoring(step for step in steps_on(array) if step not in known)

    def _direction(self, step: Formula, offset_deg: float, exact_deg: Sequence[float]) -> Formula:
        """The angle at which ψ is this far from the main lobe's, on whichever side is visible."""
        array, middle_deg = self.line, 360 * self.order
        psi_deg, other_psi_deg = middle_deg - offset_deg, middle_deg + offset_deg
        angle_deg, other_deg = (
            formulas.angle_at_deg(array, psi) for psi in (psi_deg, other_psi_deg)
        )
        if angle_deg is None and other_deg is not None:
            psi_deg, angle_deg, other_deg = other_psi_deg, other_deg, None
        working = f"cos γ = ({degrees(psi_deg)} − {_operand(self.beta)}) / {degrees(self.kd)} = "
        working += figures(formulas.cosine_at(array, psi_deg))
        if offset_deg and other_deg is not None:
            working += f"; the other sign gives γ = {degrees(other_deg)}"
        outside = "Does not apply: |cos γ| > 1, outside visible space."
        remark = outside if angle_deg is None else step.remark.strip()
        exact = _nearest(exact_deg, angle_deg)
        return replace(
            step,
            working=working,
            value=angle_deg,
            exact=exact,
            unit="°",
            remark=remark,
            direction=True,
        )

    def phases(self) -> Iterator[Formula]:
        yield Formula(
            "Phase between neighbours, at the probe",
            r"\psi = kd\cos\gamma + \beta",
            f"{degrees(self.kd)} × cos {_operand(self.probe_deg)} + {_operand(self.beta)} = "
            f"{degrees(360 * self.sum.path_difference_wl)} + {_operand(self.beta)}",
            self.sum.psi_deg,
            unit="°",
        )
        steering = Formula("Steering phase", r"\beta = -kd\cos\gamma_0", unit="°")
        if (scan_deg := self.array.beam_angle_deg) is None:
            yield steering.fails("|β| > kd, so there is no scan angle")
        else:
            working = f"−{degrees(360 * self.array.d_wl)} × cos {degrees(scan_deg)}"
            remark = "At the design frequency." if self.array.freq_ratio != 1 else ""
            yield replace(steering, working=working, value=self.array.phase_step_deg, remark=remark)

    def array_factor(self) -> Iterator[Formula]:
        array, n, psi_deg, remark = self.array, self.n, self.sum.psi_deg, self.assumes.strip()
        half = _operand(psi_deg / 2)
        if self.uniform:
            tex = r"|AF| = \left|\frac{\sin(N\psi/2)}{N\sin(\psi/2)}\right|"
            working = f"|sin({n} × {half}) / ({n} × sin {half})|"
            if (value := formulas.uniform_factor(n, psi_deg)) is None:
                working, value = f"{working}, which is 0/0 with the limit 1", 1.0
        elif self.binomial:
            tex = r"|AF| = |\cos(\psi/2)|^{N-1}"
            working = f"|cos {half}|{str(n - 1).translate(_RAISED)}"
            value = formulas.binomial_factor(n, psi_deg)
        elif self.taper == "chebyshev":
            value, x0, ratio = formulas.chebyshev_factor(n, array.sll_db, psi_deg)
            tex = r"|AF| = \frac{|T_{N-1}(x_0\cos(\psi/2))|}{R}"
            order = str(n - 1).translate(_LOWERED)
            working = f"|T{order}({figures(x0)} × cos {half})| / {figures(ratio)}"
        else:
            tex = r"|AF| = \frac{|\sum_m w_m e^{jm\psi}|}{\sum_m |w_m|}"
            working = f"{figures(abs(self.sum.total))} / {figures(self.sum.in_phase_sum)}"
            value = abs(self.sum.total) / self.sum.in_phase_sum
            remark = "These weights are summed term by term."
        exact = formulas.solved_factor(array, self.sum.path_difference_wl / self.line.d_wl)
        yield Formula("Array factor, at the probe", tex, working, value, exact, remark=remark)

    def _cosine_tex(self, offset: str, relation: str = "=") -> str:
        return rf"\cos\gamma {relation} \frac{{{self.turns_tex}\pm {offset} - \beta}}{{kd}}"

    def principal_lobes(self) -> Iterator[Formula]:
        result, tex, shifted = self.result, r"\cos\gamma = \frac{2\pi m - \beta}{kd},\; m = ", ""
        if self.order:
            same, order = degrees(self.seen.phase_step_deg), figures(self.order)
            shifted = f"β acts as {same}, so the main lobe has m = {order}."
        beam = Formula("Main maximum", f"{tex}{self.order}", remark=shifted + self.ignores)
        grating = Formula("Grating lobe", rf"{tex}{self.order or ''}\pm 1", remark=self.ignores)
        if self.has_one:
            yield from (step.fails(_NOT_FOR_ONE) for step in (beam, grating))
            return
        yield self._direction(beam, 0, [result.main.angle_deg] if result.main else [])
        yield self._direction(grating, 360, [lobe.angle_deg for lobe in result.grating_lobes])

    def first_null(self) -> Iterator[Formula]:
        valleys = [null.angle_deg for null in self.result.nulls if null.source != "element"]
        remark = self.assumes
        if self.assumes and self.result.minima:
            valleys += [dip.angle_deg for dip in self.result.minima]
            remark += " The exact value may be that of a minimum."
        if self.binomial:
            yield self._direction(
                Formula("First null", self._cosine_tex(r"\pi"), remark=remark), 180, valleys
            )
        else:
            null = Formula("First null", self._cosine_tex(r"2\pi/N"), remark=remark)
            yield self._if_uniform(null, 360 / self.n, valleys)

    def first_side_lobe(self) -> Iterator[Formula]:
        kinds = ("side",) if self.beam_deg is not None else ("side", "main")
        sides = [lobe.angle_deg for lobe in self.result.maxima if lobe.kind in kinds]
        side = Formula(
            "First side lobe",
            self._cosine_tex(r"3\pi/N", r"\approx"),
            remark=f"It puts the lobe midway between nulls: large N only.{self.ignores}",
        )
        if self.uniform and self.n == 2:
            yield side.fails("two elements make no side lobe between nulls")
            return
        side = self._if_uniform(side, 540 / self.n, sides)
        if self.result.main and side.exact == self.result.main.angle_deg:
            side = replace(side, remark=f"{side.remark} {_CALLED_MAIN}")
        if self.binomial and self.beam_deg is not None:
            limit = figures(formulas.binomial_lobe_free_wl(self.beam_deg), " λ")
            rule = (
                f"An ideal binomial array has none while d ≤ λ / (2 (1 + |cos γ₀|)), "
                f"here {limit}; this one has {len(sides) or 'none'}."
            )
            side = replace(side, remark=f"{side.remark} {rule}")
        yield side

    def half_power_angle(self) -> Iterator[Formula]:
        edge = Formula(
            "Half-power angle",
            self._cosine_tex("2.782/N", r"\approx"),
            remark=f"From Nψ/2 = ±1.391: large N only.{self.ignores}",
        )
        if self.uniform and self.beam_deg is None:
            yield edge.fails(_HIDDEN)
        else:
            psi_deg = formulas.half_power_psi_deg(self.n)
            yield self._if_uniform(edge, psi_deg, self.result.half_power_deg)

    def _if_uniform(self, step: Formula, psi_deg: float, exact_deg: Sequence[float]) -> Formula:
        if self.uniform:
            return self._direction(step, psi_deg, exact_deg)
        main = self.result.main
        # Of two that are as near the beam, the formulas give the larger angle.
        exact = _nearest(exact_deg, main.angle_deg + 1e-6 if main else None)
        return replace(step, exact=exact, unit="°", direction=True).fails(self.not_uniform)

    def _width(
        self, step: Formula, constant: float, constant_text: str, lacks: str = _NO_HALF
    ) -> Formula:
        """A width of the form constant / (N·kd·sin γ₀)."""
        if self.beam_deg is None:
            return step.fails("there is no scan angle")
        if self.beam_deg % 180 == 0:
            return step.fails("it diverges at end-fire")
        if step.exact is None:
            return step.fails(lacks)
        kd = math.radians(self.kd)
        width = formulas.scanned_width(self.line, constant, self.beam_deg)
        working = f"{constant_text} / ({self.n} × {figures(kd)} × sin {degrees(self.beam_deg)})"
        working += f" = {figures(width)} rad"
        remark = f"Large N only, and away from end-fire.{self.ignores}{step.remark}"
        return replace(step, working=working, value=math.degrees(width), remark=remark)

    def widths(self) -> Iterator[Formula]:
        title, exact = "Half-power beamwidth", self.result.hpbw_deg
        if self.taper == "chebyshev" and (
            factor := formulas.chebyshev_broadening(self.array.sll_db)
        ):
            tex = r"\mathrm{HPBW} \approx \frac{5.564\,f}{Nkd\sin\gamma_0}"
            step = Formula(title, tex, exact=exact, unit="°", remark=" f is the beam broadening.")
            yield self._width(
                step, 4 * formulas.HALF_POWER_X * factor, f"5.564 × {figures(factor)}"
            )
        elif self.binomial:
            step = Formula(
                title, r"\mathrm{HPBW} \approx \frac{1.06}{\sqrt{N-1}}", exact=exact, unit="°"
            )
            width = formulas.binomial_width(self.n)
            yield self._if_half_wave_broadside(
                step, f"1.06 / √{self.n - 1} = {figures(width)} rad", math.degrees(width)
            )
        elif self.uniform and self.beam_deg in (0, 180) and formulas.end_fire_drop(self.line) < 2:
            yield Formula(
                title,
                r"\mathrm{HPBW} \approx 2\arccos\left(1 - \frac{2.782}{Nkd}\right)",
                f"2 × arccos(1 − {figures(formulas.end_fire_drop(self.line))})",
                formulas.end_fire_width_deg(self.line),
                exact,
                "°",
                f"The end-fire form: large N only.{self.ignores}",
            )
        else:
            step = Formula(
                title, r"\mathrm{HPBW} \approx \frac{5.564}{Nkd\sin\gamma_0}", exact=exact, unit="°"
            )
            step = self._width(step, 4 * formulas.HALF_POWER_X, "5.564")
            yield step if self.uniform else step.fails(self.not_uniform)
        tex = r"\mathrm{FNBW} \approx \frac{4\pi}{Nkd\sin\gamma_0}"
        exact = self.result.main_lobe_width_deg
        filled = (
            "" if exact == self.result.fnbw_deg else " The exact value is between the first minima."
        )
        step = Formula("Null-to-null width", tex, exact=exact, unit="°", remark=filled)
        yield (
            self._width(step, 4 * math.pi, "4π", "no null or minimum is in view")
            if self.uniform
            else step.fails(self.not_uniform)
        )

    def _if_half_wave_broadside(self, step: Formula, working: str, value: float) -> Formula:
        if self.line.d_wl == 0.5 and self.beam_deg == 90:
            remark = f"For binomial weights.{self.ignores}"
            return replace(step, working=working, value=value, remark=remark)
        return step.fails("it is for d = 0.5 λ at broadside")

    def directivity(self) -> Iterator[Formula]:
        array, n, exact = self.array, self.n, self.result.directivity
        if self.binomial:
            step = Formula("Directivity", r"D \approx 1.77\sqrt{N}", exact=exact)
            yield self._if_half_wave_broadside(
                step, f"1.77 × √{n}", formulas.binomial_directivity(n)
            )
            return
        remark = "For a long array of isotropic elements."
        if self.taper == "chebyshev" and (factor := formulas.chebyshev_broadening(array.sll_db)):
            ratio, length_wl = 10 ** (abs(array.sll_db) / 20), n * self.line.d_wl
            step = Formula(
                "Directivity",
                r"D \approx \frac{2R^2}{1 + (R^2 - 1)\,f\lambda / (Nd)}",
                f"R = {figures(ratio)}, f = {figures(factor)}, Nd = {figures(length_wl)} λ",
                formulas.chebyshev_directivity(ratio, factor, length_wl),
                exact,
            )
            remark = "For a long array of isotropic elements, near broadside."
        elif not self.uniform:
            yield Formula("Directivity", r"D \approx \frac{2Nd}{\lambda}", exact=exact).fails(
                self.not_uniform
            )
            return
        elif array.element == "short_dipole" and (array.orient or "z") != array.axis:
            step = Formula(
                "Directivity",
                r"D \approx \frac{3N}{2}",
                f"3 × {n} / 2",
                formulas.side_by_side_directivity(n),
                exact,
            )
            remark = "It drops the cross terms of the radiated power."
        else:
            times = 4 if self.beam_deg in (0, 180) else 2
            tex = rf"D \approx \frac{{{times}Nd}}{{\lambda}}"
            step = Formula(
                "Directivity",
                tex,
                f"{times} × {n} × {figures(self.line.d_wl)}",
                formulas.long_line_directivity(self.line, end_fire=times == 4),
                exact,
            )
        others = (
            each for each in steps_on(array) if each.name not in ("taper", "frequency", "element")
        )
        if self.beam_deg is None or self.result.grating_lobes:
            why = _HIDDEN if self.beam_deg is None else "grating lobes share the power"
            yield step.fails(why)
        else:
            yield replace(step, remark=remark + ignoring(others))

    def effective_length(self) -> Iterator[Formula]:
        element = aperture_of(self.array).element
        step = Formula(
            "Effective length, at the probe",
            r"\ell_\mathrm{array} = \ell(\theta)\,\left|\sum_m I_m e^{jmkd\cos\gamma}\right|",
        )
        if element.polarisation == "none":
            name = "an isotropic element" if element.isotropic else "this element"
            yield step.fails(f"{name} has no length")
            return
        field = element.field(self.result.cut.directions([self.probe_deg])).item()
        length, size = element.effective_length_wl, abs(self.sum.total)
        value, one = (length or 1) * field * size, figures(length, " λ") if length else "ℓ₀"
        yield replace(
            step,
            working=f"{one} × {figures(field)} × {figures(size)}",
            value=value,
            unit=" λ" if length else " ℓ₀",
            remark="Referred to the largest current, without any images. "
            + ("One element has λ/π." if length else "ℓ₀ is one element's."),
        )

    def spacing(self) -> Iterator[Formula]:
        step = Formula("Spacing without grating lobes", r"d < \lambda", unit=" λ")
        limit_wl = grating_free_spacing_at_wl(self.array, self.beam_deg)
        if self.has_one:
            yield step.fails(_NOT_FOR_ONE)
        elif limit_wl is None or self.beam_deg is None:
            yield step.fails("there is no scan angle")
        else:
            working = f"in general d < λ / (1 + |cos {degrees(self.beam_deg)}|)"
            yield replace(
                step,
                working=working,
                value=1.0,
                exact=limit_wl,
                remark=f"d < λ is for broadside, and hides only the peak.{self.assumes}",
            )


def worked_steps(array: LinearArray, result: Analysis, probe_deg: float) -> list[Formula]:
    """The same number of steps, in the same order, for every array."""
    working = _Working(array, result, probe_deg)
    return [
        *working.phases(),
        *working.array_factor(),
        *working.principal_lobes(),
        *working.first_null(),
        *working.first_side_lobe(),
        *working.half_power_angle(),
        *working.widths(),
        *working.directivity(),
        *working.effective_length(),
        *working.spacing(),
    ]
