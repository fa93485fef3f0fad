"""Textbook formulas for grids, tapers and real arrays, each beside the exact value."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..analysis.beam import beam_of, can_steer, is_designed, is_reshaped
from ..analysis.cut import analyze
from ..analysis.results import Analysis
from ..analysis.scanning import Steerable, aimed_direction
from ..analysis.sphere import beam_width_deg
from ..analysis.squint import half_power_band
from ..analysis.tapering import taper_cost
from ..common import DB_PER_LOG_POWER, FLOOR_DB, off_axis_deg, spherical_deg
from ..model.arrays import SteeredArray, TaperedArray, aperture_of
from ..model.layouts.grid import PlanarArray
from ..model.layouts.line import LinearArray
from ..model.layouts.ring import CircularArray
from ..model.pipeline import steps_on
from ..model.steps import coupling, subarray
from ..model.tapers import chebyshev_x0
from ..solver.sphere import sphere_field
from ..teaching import real_formulas as formulas
from ..teaching.formulas import chebyshev_broadening
from .formula import Formula, degrees, figures
from .hardware_working import MOST_HARDWARE_FORMULAS, hardware_formulas, peak_level
from .working import ignoring, worked_steps

# The most that `formulas_of` gives for any array: a coupled Chebyshev line over ground.
MOST_FORMULAS = 22 + MOST_HARDWARE_FORMULAS


def _any_layout(result: Analysis, probe_deg: float) -> Iterator[Formula]:
    array, toward = result.array, result.cut.directions(probe_deg)
    size, total = formulas.plain_factor(array, toward), float(array.amplitudes.sum())
    yield Formula(
        "Array factor, at the probe",
        r"|AF| = \frac{|\sum_m I_m e^{jk\hat{r}\cdot h_m}|}{\sum_m |I_m|}",
        f"{figures(size * total)} / {figures(total)}",
        size,
        math.exp(sphere_field(aperture_of(array).bare).log_power(toward[None]).item() / 2),
        remark="Summed term by term.",
    )


def _grid_phases(array: PlanarArray) -> Iterator[Formula]:
    # The phases of a full rectangular grid with the same spacings.
    full = replace(array, lattice="rectangular", outline="rectangle", dy_wl=array.spacings_wl[1])
    phases_deg = full._feed_before(subarray.STEP).steering_deg
    sides = ("x", "cos", array.beta_x_deg, array.counts[1]), ("y", "sin", array.beta_y_deg, 1)
    for k, (name, wave, step_deg, stride) in enumerate(sides):
        yield Formula(
            f"Phase step along {name}",
            rf"\beta_{name} = -kd_{name}\sin\theta_0\{wave}\phi_0",
            f"−{degrees(360 * array.spacings_wl[k])} × sin {degrees(array.scan_deg)} × "
            f"{wave} {degrees(array.scan_phi_deg % 360)}",
            step_deg,
            float(phases_deg[stride] - phases_deg[0]) if array.counts[k] > 1 else None,
            "°",
        )


def _grid_beam(array: PlanarArray, result: Analysis) -> Iterator[Formula]:
    aperture, (along_x, along_y) = aperture_of(array), formulas.row_widths(array)
    root = r"\sqrt{\Theta_x^{-2}\%s^2\phi_0 + \Theta_y^{-2}\%s^2\phi_0}"
    tex = rf"\Theta \approx \frac{{\sec\theta_0}}{{{root % ('cos', 'sin')}}}"
    steps = (
        Formula("Half-power width, through z", tex),
        Formula("Half-power width, across", rf"\Psi \approx \frac{{1}}{{{root % ('sin', 'cos')}}}"),
    )
    slant = 0.0 if aperture.aim is None else abs(float(aperture.aim[2]))
    rows = "0.886 λ / (N d) of each side" if array.weighting == "uniform" else "each side's own"
    if array.outline == "ellipse":
        rows = "1.029 λ / (N d) of each side"
    for across, bare_step in enumerate(steps):
        step = replace(bare_step, exact=beam_width_deg(aperture, across=bool(across)), unit="°")
        if along_x is None or along_y is None or slant < 1e-9:
            why = "it needs a beam from both sides, and clear of the horizon"
            yield step.fails(why)
            continue
        if array.outline == "ellipse" and array.weighting != "uniform":
            yield step.fails("a taper on an ellipse is not a product of its sides")
            continue
        width = formulas.grid_width(along_x, along_y, array.scan_phi_deg + 90 * across)
        sides = (degrees(math.degrees(side)) for side in (along_x, along_y))
        yield replace(
            step,
            working="Θx = {}, Θy = {}".format(*sides)
            + f", cos θ₀ = {figures(slant)}" * (not across),
            value=math.degrees(width / (1 if across else slant)),
            remark=f"Θx and Θy are {rows}. For large grids; it ignores the element.",
        )
    one_sided = aperture.ground is not None or aperture.element.front_power is not None
    area, times = formulas.effective_area(array), 4 if one_sided else 2
    step = Formula(
        "Directivity of the aperture",
        rf"D \approx \frac{{{times}\pi\,\eta A\cos\theta_0}}{{\lambda^2}}",
        exact=result.directivity,
    )
    if result.sphere_grating_lobes or slant < 1e-9 or min(array.counts) == 1:
        why = "it is for an area with one beam, clear of the horizon"
        yield step.fails(why)
        return
    half = "" if one_sided else " This is half of 4π, as the grid radiates both ways."
    yield replace(
        step,
        working=f"{times}π × {figures(area)} × {figures(slant)}",
        value=times * math.pi * area * slant,
        remark=f"η is the taper's efficiency. For large grids.{half}",
    )


def _ring(array: CircularArray, result: Analysis, probe_deg: float) -> Iterator[Formula]:
    aperture, ka = aperture_of(array), 2 * math.pi * array.radius_wl * array.freq_ratio
    if (aim := aperture.aim) is None:
        return
    toward = result.cut.directions(probe_deg)
    size, rho = formulas.ring_factor(ka, aim, toward)
    others = (step for step in steps_on(array) if step.name != "frequency")
    remark = f"For a continuous ring, which needs N > 2ka = {figures(2 * ka)}.{ignoring(others)}"
    tex = r"|AF| \approx |J_0(ka\rho)|,\; \rho = |(u, v) - (u_0, v_0)|"
    working, exact = f"|J₀({figures(ka)} × {figures(rho)})|", formulas.plain_factor(array, toward)
    yield Formula("The ring's factor, at the probe", tex, working, size, exact, remark=remark)
    tex, sine = r"\Psi \approx 2\arcsin\frac{1.1264}{ka}", formulas.RING_HALF_POWER_X / ka
    working = f"2 × arcsin(1.1264 / {figures(ka)})"
    exact_deg = beam_width_deg(aperture, across=True)
    value = 2 * math.degrees(math.asin(min(sine, 1)))
    width = Formula("Half-power width, across", tex, working, value, exact_deg, "°", remark)
    yield width if sine < 1 else width.fails("the ring is too small to fall to half power")
    tex, level = r"\mathrm{SLL} \approx 20\log_{10}|J_0(3.8317)|", formulas.RING_SIDE_LOBE_DB
    yield Formula(
        "Side-lobe level", tex, "for any large ring", level, result.sphere_sll_db, " dB", remark
    )
    remark = "For isotropic elements that are a wavelength or more apart."
    yield Formula(
        "Directivity", r"D \approx N", str(array.n), array.n, result.directivity, remark=remark
    )


def _chebyshev(array: TaperedArray, result: Analysis) -> Iterator[Formula]:
    cost, value = taper_cost(result), chebyshev_broadening(array.sll_db)
    if array.n > 1:
        yield Formula(
            "Chebyshev's scale factor",
            r"x_0 = \cosh\frac{\mathrm{acosh}\,R}{N-1}",
            f"cosh(acosh {figures(10 ** (abs(array.sll_db) / 20))} / {array.n - 1})",
            chebyshev_x0(array.n, array.sll_db),
            remark="R is the main lobe's field over the side lobes'.",
        )
    yield Formula(
        "Chebyshev's beam broadening",
        r"\begin{aligned} f &\approx 1 + 0.636\,(2\cosh u / R)^2 \\ "
        r"u^2 &= \mathrm{acosh}^2 R - \pi^2 \end{aligned}",
        f"R = {figures(10 ** (abs(array.sll_db) / 20))}" if value else "",
        value,
        cost.broadening if cost else None,
        remark="The beamwidth over a uniform array's. It is a rough fit, even for large N."
        if value
        else "Does not apply: it is for side lobes under −21.3 dB.",
    )


def _patch(result: Analysis) -> Iterator[Formula]:
    array, aperture = result.array, aperture_of(result.array)
    alone = analyze(LinearArray(n=1, element="cosine", q=array.q)).directivity
    working = f"2 × (2 × {figures(array.q)} + 1)"
    yield Formula("Directivity of one patch", "D = 2(2q + 1)", working, 4 * array.q + 2, alone)
    aim = aimed_direction(array) if isinstance(array, Steerable) else None
    step = Formula("Scan loss of the patches", r"L = 20\,q\log_{10}\cos\alpha", unit=" dB")
    if aim is None or (cosine := float(aim @ aperture.element.frame[2])) < 1e-9:
        yield step.fails("the beam must be steered in front of the patches")
        return
    yield replace(
        step,
        working=f"20 × {figures(array.q)} × log cos {degrees(math.degrees(math.acos(cosine)))}",
        value=20 * array.q * math.log10(cosine),
        exact=max(DB_PER_LOG_POWER * sphere_field(aperture).log_power(aim[None]).item(), FLOOR_DB),
        remark="α is the angle between the way they face and the steered direction. Exact is the "
        "whole field in that direction, compared with all elements in phase straight ahead.",
    )


def _ground(result: Analysis, sign: int, probe_deg: float) -> Iterator[Formula]:
    aperture, toward = aperture_of(result.array), result.cut.directions(probe_deg)
    wave, feature = ("cos", "null") if sign > 0 else ("sin", "lobe")
    factor = Formula("Ground factor, at the probe", rf"|G| = |\{wave}(kh\cos\theta)|")
    lowest = Formula(f"Lowest {feature} over the horizon", r"\sin\varepsilon = \frac{\lambda}{4h}")
    if (height_wl := aperture.height_wl) is None:
        why = "the elements are at different heights, so each has its own"
        yield from (step.fails(why) for step in (factor, lowest))
        return
    theta = degrees(spherical_deg(toward)[0])
    if toward[2] < -1e-9:
        yield factor.fails("the probe is under the ground")
    else:
        yield replace(
            factor,
            working=f"|{wave}({degrees(360 * height_wl)} × cos {theta})|",
            value=abs(float(aperture.ground_field(toward))),
            exact=formulas.ground_factor_by_images(result.array, toward),
            remark="Exact is the sum with the images over the sum without.",
        )
    if height_wl < 0.25:
        yield lowest.fails("there is none under a quarter wave")
        return
    rise_deg = math.degrees(math.asin(1 / (4 * height_wl)))
    found = [each.angle_deg for each in (result.nulls if sign > 0 else result.maxima)]
    if math.hypot(result.cut.zero[2], result.cut.quarter[2]) < 1 - 1e-9:
        found = []
    rises_deg = [90 - spherical_deg(result.cut.directions(angle))[0] for angle in found]
    yield replace(
        lowest,
        working=f"sin ε = 1 / (4 × {figures(height_wl)})",
        value=rise_deg,
        exact=min(rises_deg, key=lambda each: abs(each - rise_deg), default=None),
        unit="°",
        remark=f"It is the ground factor's alone. Exact is the cut's nearest {feature}.",
    )


def _frequency(array: LinearArray | SteeredArray, result: Analysis) -> Iterator[Formula]:
    if isinstance(array, LinearArray):
        wave = "cos"
        symbol = "gamma"
        aim_deg = array.beam_angle_deg
        length_wl = array.n * array.d_wl
        exact_deg = off_axis_deg(result.main.angle_deg) if result.main else None
        lean = 0.0 if aim_deg is None else math.cos(math.radians(aim_deg))
    else:
        wave, symbol, aim_deg = "sin", "theta", array.scan_deg
        length_wl = array.n * array.d_wl if isinstance(array, PlanarArray) else array.extent_wl
        lobe = result.beam if beam_of(result).is_aimed else None
        exact_deg = 90 - abs(90 - lobe.theta_deg) if lobe else None
        lean = math.sin(math.radians(aim_deg))
    scale = array.freq_ratio if array.steering == "phase" else 1
    slip = r"\,\frac{f_0}{f}" if array.steering == "phase" else ""
    beam = Formula(
        "Beam at this frequency", rf"\{wave}\{symbol} = \{wave}\{symbol}_0{slip}", unit="°"
    )
    if aim_deg is None or abs(lean / scale) > 1:
        yield beam.fails("the beam is outside visible space")
    else:
        yield replace(
            beam,
            working=f"{wave} {degrees(aim_deg)} / {figures(scale)}",
            value=math.degrees((math.acos if wave == "cos" else math.asin)(lean / scale)),
            exact=exact_deg,
            remark="Delays keep the beam in place."
            if scale == 1
            else "The phases stay as designed.",
            direction=isinstance(array, LinearArray),
        )
    tex = rf"\frac{{\Delta f}}{{f_0}} \approx \frac{{0.886\,\lambda_0}}{{L\,|\{wave}\{symbol}_0|}}"
    step, band = (
        Formula("Band within 3 dB in the steered direction", tex, unit=" %"),
        half_power_band(array),
    )
    if scale == 1 or abs(lean) < 1e-9 or band is None or not length_wl:
        yield step.fails("the beam stays in place")
        return
    yield replace(
        step,
        working=f"0.886 / ({figures(length_wl)} × {figures(abs(lean))})",
        value=100 * formulas.UNIFORM_WIDTH / (length_wl * abs(lean)),
        exact=None if band.low_is_open or band.high_is_open else 100 * (band.high - band.low),
        remark="For uniform weights, steered along a side of length L.",
    )


def _coupling(result: Analysis, impedances_ohm: np.ndarray) -> Iterator[Formula]:
    array, aperture = result.array, aperture_of(result.array)
    mutual = Formula(
        "Mutual impedance of the first two", r"|Z_{12}| \approx \frac{120\,\Omega}{kd}"
    )
    apart_wl = aperture.positions_wl[min(1, len(impedances_ohm) - 1)] - aperture.positions_wl[0]
    if not apart_wl.any() or abs(apart_wl @ aperture.element.frame[2]) > 1e-9:
        yield mutual.fails("it is for two dipoles side by side")
    else:
        kd = 2 * math.pi * float(np.linalg.norm(apart_wl))
        yield replace(
            mutual,
            working=f"120 / {figures(kd)}",
            value=120 / kd,
            exact=float(abs(impedances_ohm[0, 1])),
            unit=" Ω",
            remark="For dipoles a wavelength or more apart, in free space.",
        )
    first = int(np.flatnonzero(array.feed_amplitudes)[0])
    active_ohm = complex(impedances_ohm[first] @ array.currents / array.currents[first])
    angle = degrees(math.degrees(cmath.phase(active_ohm)))
    yield Formula(
        f"Active resistance of element {first + 1}",
        r"R_m = \mathrm{Re}\sum_n Z_{mn}\frac{I_n}{I_m}",
        f"the sum is {figures(abs(active_ohm))} Ω at {angle}",
        active_ohm.real,
        formulas.terminal_impedance_ohm(array, impedances_ohm, first).real,
        " Ω",
        coupling.LIMITS,
    )
    peak, resistance_ohm = formulas.peak_and_resistance(array, impedances_ohm)
    yield Formula(
        "Directivity from the impedances",
        r"D = \frac{119.917\,\Omega\,|F|_\mathrm{max}^2}{I^\mathsf{H}\,\mathrm{Re}(Z)\,I}",
        f"119.917 × {figures(peak)}² / {figures(resistance_ohm)}",
        formulas.DIPOLE_OHM * peak**2 / resistance_ohm,
        result.directivity,
        remark="The power that the terminals take is the power that the pattern carries.",
    )


def formulas_of(result: Analysis, probe_deg: float) -> list[Formula]:
    """A line's own come last, since what is switched on is what the reader has come for."""
    array, ground = result.array, aperture_of(result.array).ground
    steps = [] if isinstance(array, LinearArray) else [*_any_layout(result, probe_deg)]
    is_tapered = not is_designed(array) and not is_reshaped(array)
    if isinstance(array, PlanarArray):
        steps += [*_grid_phases(array), *(_grid_beam(array, result) if is_tapered else ())]
    if isinstance(array, CircularArray) and can_steer(array):
        steps += _ring(array, result, probe_deg)
    if is_tapered and isinstance(array, TaperedArray) and array.weighting == "chebyshev":
        steps += _chebyshev(array, result)
    if array.element == "cosine":
        steps += _patch(result)
    if ground:
        steps += _ground(result, ground.sign, probe_deg)
    if (
        array.freq_ratio != 1
        and isinstance(array, Steerable)
        and can_steer(array)
        and array.adapt == "none"
    ):
        steps += _frequency(array, result)
    if (impedances_ohm := array.impedance_matrix_ohm) is not None:
        steps += _coupling(result, impedances_ohm)
    steps += hardware_formulas(result)
    if isinstance(array, LinearArray):
        steps += worked_steps(array, result, probe_deg)
    return [*steps, peak_level(result)]
