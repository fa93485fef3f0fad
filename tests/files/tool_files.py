"""One antenna's pattern, written as each tool writes it.

Six elements lie along x, half a wavelength apart at 5.8 GHz, and face z. Their phases steer them
to θ = 20° at that frequency. Nine tenths of the power are polarised along φ.
"""

import numpy as np

GHZ = (5.8, 7.0)
PEAK_DBI = 12.0
SIGNED_DEG = np.arange(-180, 181, 2)


def field(theta_deg, phi_deg=0, ghz=5.8):
    theta, phi = np.radians(theta_deg), np.radians(phi_deg)
    psi = np.pi * (ghz / 5.8 * np.sin(theta) * np.cos(phi) - np.sin(np.radians(20)))
    total = sum(np.exp(1j * m * psi) for m in range(6)) / 6
    return total * np.where(np.cos(theta) > 0, 1, 0.05) + 1e-9


def dbi(theta_deg, phi_deg=0, ghz=5.8):
    return PEAK_DBI + 20 * np.log10(np.abs(field(theta_deg, phi_deg, ghz)))


def parts_dbi(theta_deg, phi_deg=0, ghz=5.8):
    """The θ component has a pattern of its own, so it cannot pass for the total."""
    total, share = dbi(theta_deg, phi_deg, ghz), 0.1 + 0.09 * np.cos(np.radians(5 * theta_deg))
    return total + 10 * np.log10(share), total + 10 * np.log10(1 - share), total


def _rows(rows, mark=" "):
    return "".join(mark.join(f"{cell:.7g}" for cell in row) + "\n" for row in rows)


def _sphere(step_deg=2, phis_deg=(0, 90, 180, 270)):
    return [(theta, phi) for phi in phis_deg for theta in np.arange(0, 180.1, step_deg)]


def _fields(theta, phi, ghz):
    along, across, _ = (10 ** (level / 20) for level in parts_dbi(theta, phi, ghz))
    return 0.6 * along, 0.8 * along, 0, -across


def hfss_long(quantity="dB(GainTotal)", level=lambda db: db):
    rows = [(f, p, t, level(dbi(t, p, f))) for f in GHZ for p in (0, 90) for t in SIGNED_DEG]
    return f'"Freq [GHz]","Phi [deg]","Theta [deg]","{quantity} []"\n' + _rows(rows, ",")


def hfss_wide():
    traces = [(f, p) for f in GHZ[::-1] for p in (90, 0)]
    names = (f"\"dB(GainTotal) [] - Freq='{f}GHz' Phi='{p}deg'\"" for f, p in traces)
    rows = [(t, *(dbi(t, p, f) for f, p in traces)) for t in SIGNED_DEG]
    return ",".join(['"Theta [deg]"', *names]) + "\n" + _rows(rows, ",")


def hfss_components():
    rows = [(t, *parts_dbi(t)[:2]) for t in SIGNED_DEG]
    return "Theta [deg],dB(GainTheta) [],dB(GainPhi) []\n" + _rows(rows, ",")


def ffd():
    def block(ghz):
        rows = [_fields(t, p, ghz) for t in range(0, 181, 2) for p in range(0, 361, 90)]
        return f"Frequency {ghz * 1e9:e}\n{_rows(rows)}"

    return "0 180 91\n0 360 5\nFrequencies 2\n" + "".join(map(block, GHZ))


def cst(unit="dBi", level=lambda db: db, *, has_total=True):
    def row(theta, phi):
        along, across, total = map(level, parts_dbi(theta, phi))
        return theta, phi, total * has_total, along, 10, across, 20, 40

    heading = (
        f"Theta [deg.]  Phi   [deg.]  Abs(Dir.)[{unit:6}]   Abs(Theta)[{unit:6}]  "
        f"Phase(Theta)[deg.]  Abs(Phi  )[{unit:6}]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]"
    )
    return f"{heading}\n{'-' * 99}\n" + _rows(row(*each) for each in _sphere())


def feko():
    names = "Theta Phi Re(Etheta) Im(Etheta) Re(Ephi) Im(Ephi) Gain(Theta) Gain(Phi) Gain(Total)"
    heading = "# " + " ".join(f'"{name}"' for name in names.split())

    def block(ghz):
        rows = [(t, p, *_fields(t, p, ghz), *parts_dbi(t, p, ghz)) for t, p in _sphere()]
        return f"#Request Name: Far\n#Frequency: {ghz * 1e9:E}\n{heading}\n{_rows(rows)}\n"

    return "##File Type: Far field\n##File Format: 7\n** A comment\n\n" + "".join(map(block, GHZ))


def nec():
    def block(ghz):
        rows = _rows((t, p, *parts_dbi(t, p, ghz)) for t, p in _sphere())
        return (
            f"  FREQUENCY= {ghz * 1e3:.4E} MHZ\n 1 2 3 4 5 6\n - - RADIATION PATTERNS - -\n"
            "  THETA     PHI        VERT.   HOR.    TOTAL      AXIAL     TILT   SENSE\n"
            " DEGREES  DEGREES       DB      DB      DB        RATIO     DEG.\n"
        ) + rows.replace("\n", " 0.0 0.0 LINEAR\n")

    return "".join(map(block, GHZ)) + "\n RUN TIME = 0.1\n"


def eznec():
    rows = _rows((up, *parts_dbi(90 - up)) for up in range(0, 360, 2)).replace(".", ",")
    return (
        "Frequency = 5800 MHz\n\nElevation Pattern   Azimuth angle = 0 deg.\n"
        f" Deg      V dB      H dB      Tot dB\n{rows}"
    )


def mmana(mark="."):
    rows = [(t, p, *parts_dbi(t, p)) for t, p in _sphere()]
    lines = (",".join(f"{cell:.4f}".replace(".", mark) for cell in row) for row in rows)
    return "\n".join(["ZENITH(DEG),AZIMUTH(DEG),VERT(dBi),HORI(dBi),TOTAL(dBi)", *lines, ""])


def msi():
    """The line stands upright here, so its beam is 20° above the horizon."""
    level = _rows((at, min(at, 360 - at) / 9) for at in range(360))
    upright = _rows((down, PEAK_DBI - dbi(-down)) for down in range(360))
    head = f"NAME A panel\nFREQUENCY 5800\nGAIN {PEAK_DBI - 2.15} dBd\n"
    return f"{head}HORIZONTAL 360\n{level}VERTICAL 360\n{upright}"


def phaser():
    angles_deg = np.arange(-90, 91, 2)
    levels_db = [0, 0, *(dbi(angles_deg) - 30), 0]
    return _rows([[-90, -90, *angles_deg, 90], levels_db], ",")


def chamber():
    frequencies = np.arange(5, 7.01, 0.02)
    rows = [(0, *frequencies), *((t, *(dbi(t, 0, frequencies) - 60)) for t in range(-90, 91, 2))]
    return "Angles: 91\n\n" + _rows(rows, "\t").replace(".", ",")


def vna_log():
    rows = [(f * 1e9, t, 0, dbi(t, 0, f) - 60, 3 * t) for t in range(-90, 91, 2) for f in GHZ]
    return "Frequency, Theta, Phi, dB(S21), Degrees(S21)\n" + _rows(rows, ",")


def ratio(level_db):
    return 10 ** (level_db / 10)


AT_5800, AT_0 = {"frequency_mhz": 5800}, {"phi_deg": 0}
# Each file, the choices that it needs, and whether it says that its levels are in dBi.
FILES = {
    "HFSS, long": (hfss_long(), AT_5800 | AT_0, True),
    "HFSS, linear": (hfss_long("GainTotal", ratio), AT_5800 | AT_0, True),
    "HFSS, field": (hfss_long("rETotal", lambda db: 10 ** (db / 20)), AT_5800 | AT_0, False),
    "HFSS, wide": (hfss_wide(), AT_5800 | AT_0, True),
    "HFSS, components": (hfss_components(), {}, True),
    "ffd": (ffd(), AT_5800 | AT_0, False),
    "CST": (cst(), AT_0, True),
    "CST, linear": (cst("", ratio), AT_0, True),
    "CST, no total": (cst(has_total=False), AT_0, True),
    "FEKO": (feko(), AT_5800 | AT_0, True),
    "NEC": (nec(), AT_5800 | AT_0, True),
    "EZNEC": (eznec(), {}, True),
    "MMANA": (mmana(), AT_0, True),
    "MMANA, decimal commas": (mmana(","), AT_0, True),
    "MSI": (msi(), {"plane": "vertical"}, True),
    "Phaser": (phaser(), {}, False),
    "chamber": (chamber(), AT_5800, False),
    "VNA": (vna_log(), AT_5800, False),
}
