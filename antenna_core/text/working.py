"""Textbook formulas for a linear array, worked with its numbers and set beside the exact values."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import cosdg

from ..analysis.results import Analysis
from ..model.arrays import LinearArray
from ..model.cuts import choose_cut
from ..model.elements import ELEMENTS, element_field
from ..model.tapers import chebyshev_x0
from ..teaching.phasors import phasor_sum
from .regime import grating_free_spacing_wl

# Nψ/2 at which sin(x)/x falls to half power, as the books round it.
_HALF_POWER_X = 1.391
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NOT_FOR_ONE = "Does not apply to one element."


@dataclass(frozen=True)
class Step:
    """One formula in TeX, and its working in plain text.

    `value` is what the formula gives, or None where `remark` says that it does not apply.
    A `direction` is an angle γ from the axis, as opposed to a width or a phase.
    """

    title: str
    tex: str
    working: str = ""
    value: float | None = None
    exact: float | None = None
    unit: str = ""
    remark: str = ""
    direction: bool = False

    @property
    def error(self) -> float | None:
        return None if self.value is None or self.exact is None else self.value - self.exact


def _g(value: float, unit: str = "") -> str:
    """Five figures, never in a calculator's e notation."""
    text = np.format_float_positional(round(value, 9) + 0.0, 5, fractional=False, trim="-")
    return text.replace("-", "−") + unit


def _deg(angle_deg: float) -> str:
    return _g(angle_deg, "°")


def _operand(angle_deg: float) -> str:
    """An angle that follows an operator or a function: in brackets if it is negative."""
    text = _deg(angle_deg)
    return f"({text})" if text.startswith("−") else text


def _nearest(angles_deg: Sequence[float], target_deg: float | None) -> float | None:
    if target_deg is None:
        return None
    return min(angles_deg, key=lambda angle: abs(angle - target_deg), default=None)


class _Working:
    def __init__(self, array: LinearArray, result: Analysis, probe_deg: float) -> None:
        self.array, self.result, self.probe_deg = array, result, probe_deg
        self.n, self.kd, self.beta = array.n, 360 * array.d_wl, array.phase_step_deg
        self.beam_deg = array.beam_angle_deg
        self.sum = phasor_sum(array, probe_deg)
        self.uniform = array.weighting == "uniform" and array.n > 1
        self.not_uniform = (
            _NOT_FOR_ONE if array.n == 1 else "Does not apply: it is for uniform weights."
        )
        self.binomial = array.weighting == "binomial" and array.n > 1
        shaped = array.axis == "z" and ELEMENTS[array.element].null_order
        self.rounding = "It assumes exact phases." if array.bits else ""
        caveats = ("It ignores the element's pattern." if shaped else "", self.rounding)
        self.ignores = "".join(f" {caveat}" for caveat in caveats if caveat)

    def _angle_of(self, psi_deg: float) -> float | None:
        cosine = (psi_deg - self.beta) / self.kd
        return math.degrees(math.acos(np.clip(cosine, -1, 1))) if abs(cosine) <= 1 + 1e-12 else None

    def _direction(self, step: Step, psi_deg: float, exact_deg: Sequence[float]) -> Step:
        """The angle at which ψ takes a value, on whichever side of the beam is visible."""
        psi_deg = (
            psi_deg
            if self._angle_of(-psi_deg) is None and self._angle_of(psi_deg) is not None
            else -psi_deg
        )
        angle_deg, cosine = self._angle_of(psi_deg), (psi_deg - self.beta) / self.kd
        working = f"cos γ = ({_deg(psi_deg)} − {_operand(self.beta)}) / {_deg(self.kd)} = "
        working += _g(cosine)
        if psi_deg and (other_deg := self._angle_of(-psi_deg)) is not None:
            working += f"; the other sign gives γ = {_deg(other_deg)}"
        remark = (
            step.remark
            if angle_deg is not None
            else "Does not apply: |cos γ| > 1, outside visible space."
        )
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

    def phases(self) -> Iterator[Step]:
        cosine = self.sum.path_difference_wl / self.array.d_wl
        yield Step(
            "Phase between neighbours, at the probe",
            r"\psi = kd\cos\gamma + \beta",
            f"{_deg(self.kd)} × cos {_operand(self.probe_deg)} + {_operand(self.beta)} = "
            f"{_deg(self.kd * cosine)} + {_operand(self.beta)}",
            self.kd * cosine + self.beta,
            self.sum.psi_deg,
            "°",
        )
        steering = Step("Steering phase", r"\beta = -kd\cos\gamma_0", exact=self.beta, unit="°")
        if self.beam_deg is None:
            yield replace(steering, remark="Does not apply: |β| > kd, so there is no scan angle.")
        else:
            value = -self.kd * float(cosdg(self.beam_deg)) + 0.0
            yield replace(
                steering, working=f"−{_deg(self.kd)} × cos {_deg(self.beam_deg)}", value=value
            )

    def array_factor(self) -> Iterator[Step]:
        n, half_deg = self.n, self.sum.psi_deg / 2
        half, exact = math.radians(half_deg), abs(self.sum.total) / self.sum.in_phase_sum
        remark = self.rounding
        if self.uniform:
            tex = r"|AF| = \left|\frac{\sin(N\psi/2)}{N\sin(\psi/2)}\right|"
            working = f"|sin({n} × {_operand(half_deg)}) / ({n} × sin {_operand(half_deg)})|"
            if abs(math.sin(half)) < 1e-9:
                working, value = f"{working}, which is 0/0 with the limit 1", 1.0
            else:
                value = math.sin(n * half) / (n * math.sin(half))
        elif self.binomial:
            tex = r"|AF| = |\cos(\psi/2)|^{N-1}"
            working = f"|cos {_operand(half_deg)}|{str(n - 1).translate(_RAISED)}"
            value = math.cos(half) ** (n - 1)
        elif self.array.weighting == "chebyshev" and n > 1:
            x0, ratio = chebyshev_x0(n, self.array.sll_db), 10 ** (abs(self.array.sll_db) / 20)
            tex = r"|AF| = \frac{|T_{N-1}(x_0\cos(\psi/2))|}{R}"
            order = str(n - 1).translate(_LOWERED)
            working = f"|T{order}({_g(x0)} × cos {_operand(half_deg)})| / {_g(ratio)}"
            value = float(np.cosh((n - 1) * np.arccosh(x0 * math.cos(half) + 0j)).real) / ratio
        else:
            tex = r"|AF| = \frac{|\sum_m w_m e^{jm\psi}|}{\sum_m |w_m|}"
            working, value = f"{_g(abs(self.sum.total))} / {_g(self.sum.in_phase_sum)}", exact
            remark = "These weights are summed term by term."
        yield Step("Array factor, at the probe", tex, working, abs(value), exact, remark=remark)

    def angles(self) -> Iterator[Step]:
        result = self.result
        nulls = [null.angle_deg for null in result.nulls if null.source != "element"]
        beams = [result.main.angle_deg] if result.main else []
        sides = [lobe.angle_deg for lobe in result.maxima if lobe.kind == "side"]
        beam = Step(
            "Main maximum",
            r"\cos\gamma = \frac{2\pi m - \beta}{kd},\; m = 0",
            remark=self.ignores.strip(),
        )
        yield (
            self._direction(beam, 0, beams) if self.n > 1 else replace(beam, remark=_NOT_FOR_ONE)
        )
        grating = Step(
            "Grating lobe",
            r"\cos\gamma = \frac{2\pi m - \beta}{kd},\; m = \pm 1",
            remark=self.ignores.strip(),
        )
        repeats = [lobe.angle_deg for lobe in result.maxima if lobe.kind != "side"]
        yield (
            self._direction(grating, 360, repeats)
            if self.n > 1
            else replace(grating, remark=_NOT_FOR_ONE)
        )
        if self.binomial:
            null = Step(
                "First null", r"\cos\gamma = \frac{\pm\pi - \beta}{kd}", remark=self.rounding
            )
            yield self._direction(null, 180, nulls)
        else:
            null = Step(
                "First null", r"\cos\gamma = \frac{\pm 2\pi/N - \beta}{kd}", remark=self.rounding
            )
            yield self._if_uniform(null, 360 / self.n, nulls)
        side = Step(
            "First side lobe",
            r"\cos\gamma \approx \frac{\pm 3\pi/N - \beta}{kd}",
            remark=f"It puts the lobe midway between nulls: large N only.{self.ignores}",
        )
        if self.uniform and self.n == 2:
            yield replace(
                side, remark="Does not apply: two elements make no side lobe between nulls."
            )
        elif self.binomial:
            found = f"has {len(sides)}" if sides else "has none"
            remark = (
                f"{self.not_uniform} A binomial array is sure to have no side lobes only at "
                f"broadside with d ≤ λ/2; this one {found}."
            )
            yield replace(self._if_uniform(side, 540 / self.n, sides), remark=remark)
        else:
            yield self._if_uniform(side, 540 / self.n, sides)
        edge = Step(
            "Half-power angle",
            r"\cos\gamma \approx \frac{\pm 2.782/N - \beta}{kd}",
            remark=f"From Nψ/2 = ±1.391: large N only.{self.ignores}",
        )
        if self.uniform and self.beam_deg is None:
            yield replace(edge, remark=f"Does not apply: {self._why_no_scan()}.")
        else:
            yield self._if_uniform(
                edge, math.degrees(2 * _HALF_POWER_X / self.n), result.half_power_deg
            )

    def _why_no_scan(self) -> str:
        if self.array.within_a_turn().beam_angle_deg is None:
            return "the beam's peak is outside visible space"
        return "|β| > kd, so the beam in view is not principal lobe 0"

    def _if_uniform(self, step: Step, psi_deg: float, exact_deg: Sequence[float]) -> Step:
        if self.uniform:
            return self._direction(step, psi_deg, exact_deg)
        main = self.result.main
        # Of two that are as near the beam, the formulas give the larger angle.
        exact = _nearest(exact_deg, main.angle_deg + 1e-6 if main else None)
        return replace(step, exact=exact, unit="°", remark=self.not_uniform, direction=True)

    def _width(self, step: Step, constant: float, constant_text: str) -> Step:
        """A width of the form constant / (N·kd·sin γ₀)."""
        if not self.uniform:
            return replace(step, remark=self.not_uniform)
        if self.beam_deg is None:
            return replace(step, remark="Does not apply: there is no scan angle.")
        if self.beam_deg % 180 == 0:
            return replace(step, remark="Does not apply: it diverges at end-fire.")
        if step.exact is None:
            return replace(step, remark="Does not apply: the array is too short to form a beam.")
        kd = math.radians(self.kd)
        width = constant / (self.n * kd * math.sin(math.radians(self.beam_deg)))
        working = (
            f"{constant_text} / ({self.n} × {_g(kd)} × sin {_deg(self.beam_deg)}) = {_g(width)} rad"
        )
        remark = f"Large N only, and away from end-fire.{self.ignores}"
        return replace(step, working=working, value=math.degrees(width), remark=remark)

    def widths(self) -> Iterator[Step]:
        title, exact = "Half-power beamwidth", self.result.hpbw_deg
        if self.binomial:
            step = Step(
                title, r"\mathrm{HPBW} \approx \frac{1.06}{\sqrt{N-1}}", exact=exact, unit="°"
            )
            width = 1.06 / math.sqrt(self.n - 1)
            yield self._if_half_wave_broadside(
                step, f"1.06 / √{self.n - 1} = {_g(width)} rad", math.degrees(width)
            )
        elif (
            self.uniform
            and self.beam_deg in (0, 180)
            and self.n * math.radians(self.kd) > _HALF_POWER_X
        ):
            drop = 2 * _HALF_POWER_X / (self.n * math.radians(self.kd))
            yield Step(
                title,
                r"\mathrm{HPBW} \approx 2\arccos\left(1 - \frac{2.782}{Nkd}\right)",
                f"2 × arccos(1 − {_g(drop)})",
                2 * math.degrees(math.acos(1 - drop)),
                exact,
                "°",
                f"The end-fire form: large N only.{self.ignores}",
            )
        else:
            step = Step(
                title, r"\mathrm{HPBW} \approx \frac{5.564}{Nkd\sin\gamma_0}", exact=exact, unit="°"
            )
            yield self._width(step, 4 * _HALF_POWER_X, "5.564")
        tex = r"\mathrm{FNBW} \approx \frac{4\pi}{Nkd\sin\gamma_0}"
        yield self._width(
            Step("Null-to-null width", tex, exact=self.result.fnbw_deg, unit="°"), 4 * math.pi, "4π"
        )

    def _if_half_wave_broadside(self, step: Step, working: str, value: float) -> Step:
        if self.array.d_wl == 0.5 and self.beam_deg == 90:
            return replace(
                step,
                working=working,
                value=value,
                remark="For binomial weights and isotropic elements.",
            )
        return replace(step, remark="Does not apply: it is for d = 0.5 λ at broadside.")

    def directivity(self) -> Iterator[Step]:
        array, n, exact = self.array, self.n, self.result.directivity
        if self.binomial:
            step = Step("Directivity", r"D \approx 1.77\sqrt{N}", exact=exact)
            yield self._if_half_wave_broadside(step, f"1.77 × √{n}", 1.77 * math.sqrt(n))
            return
        if array.element == "short_dipole" and array.axis == "x":
            step = Step("Directivity", r"D \approx \frac{3N}{2}", f"3 × {n} / 2", 1.5 * n, exact)
            remark = "It drops the cross terms of the radiated power."
        else:
            factor = 4 if self.beam_deg in (0, 180) else 2
            tex = rf"D \approx \frac{{{factor}Nd}}{{\lambda}}"
            step = Step(
                "Directivity",
                tex,
                f"{factor} × {n} × {_g(array.d_wl)}",
                factor * n * array.d_wl,
                exact,
            )
            remark = "For a long array of isotropic elements."
        if not self.uniform:
            yield replace(step, working="", value=None, remark=self.not_uniform)
        elif self.beam_deg is None or self.result.grating_lobes:
            why = self._why_no_scan() if self.beam_deg is None else "grating lobes share the power"
            yield replace(step, working="", value=None, remark=f"Does not apply: {why}.")
        else:
            yield replace(step, remark=remark)

    def effective_length(self) -> Iterator[Step]:
        element = ELEMENTS[self.array.element]
        step = Step(
            "Effective length, at the probe",
            r"\ell_\mathrm{array} = \ell(\theta)\,\left|\sum_m I_m e^{jmkd\cos\gamma}\right|",
        )
        if element.polarisation == "none":
            yield replace(step, remark="Does not apply: an isotropic element has no length.")
            return
        field = float(
            element_field(self.array.element, choose_cut(self.array).directions(self.probe_deg))
        )
        length, size = element.effective_length_wl, abs(self.sum.total)
        value = (length or 1) * field * size
        yield replace(
            step,
            working=f"{f'{_g(length)} λ' if length else 'ℓ₀'} × {_g(field)} × {_g(size)}",
            value=value,
            exact=value,
            unit=" λ" if length else " ℓ₀",
            remark="Referred to the largest current. "
            + ("One element has λ/π." if length else "ℓ₀ is one element's."),
        )

    def spacing(self) -> Iterator[Step]:
        step = Step("Spacing without grating lobes", r"d < \lambda", unit=" λ")
        limit_wl = grating_free_spacing_wl(self.array)
        if self.n == 1:
            yield replace(step, remark=_NOT_FOR_ONE)
        elif limit_wl is None or self.beam_deg is None:
            yield replace(step, remark="Does not apply: there is no scan angle.")
        else:
            working = f"in general d < λ / (1 + |cos {_deg(self.beam_deg)}|)"
            yield replace(
                step,
                working=working,
                value=1.0,
                exact=limit_wl,
                remark="The short rule holds at broadside only.",
            )


def worked_steps(array: LinearArray, result: Analysis, probe_deg: float) -> list[Step]:
    """The same number of steps, in the same order, for every array."""
    working = _Working(array, result, probe_deg)
    return [
        *working.phases(),
        *working.array_factor(),
        *working.angles(),
        *working.widths(),
        *working.directivity(),
        *working.effective_length(),
        *working.spacing(),
    ]
