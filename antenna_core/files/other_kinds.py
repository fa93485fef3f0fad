"""Files of a known kind that hold neither elements nor a pattern, and what to bring instead."""

import re

from ..inputs.errors import InputError

_CSV = "a CSV file with the columns x, y, z, amplitude and phase, or with angles and levels"
_BY_FIRST_BYTES = {
    b"%PDF": "a PDF document",
    b"MATLAB ": "a MATLAB .mat file",
    b"\x89HDF": "an HDF5 file",
    b"\x93NUMPY": "a NumPy .npy file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_BY_TEXT = {
    r"(?im)^ *(?:# *(?:[gmk]?hz +)?[szyhg] +(?:ma|db|ri)\b|\[number of ports\])": (
        "this is a Touchstone file of S-parameters, which holds neither elements nor a pattern; "
        "bring a far-field export, or S21 against the turntable's angle"
    ),
    r"(?ms)^GW[ ,\t]+\d+[ ,\t]+\d+[ ,\t].{0,20000}?^(?:GE|EX|FR)\b": (
        "this is a NEC input deck, which describes wires; run it, and bring its output file"
    ),
    r"NUMERICAL ELECTROMAGNETICS CODE": (
        "this is NEC output, which lists no array of elements; "
        "for a pattern, run the deck with an RP card"
    ),
    r"\A\s*<(?:\?xml|[A-Za-z][^>]*>\s*<)": f"this is an XML or HTML file; bring {_CSV}",
    r'\A\s*\[?\s*\{\s*"': f"this is a JSON file; bring {_CSV}",
    r"\Afeature,\w+,psi_deg,": (
        "this is Beamroom's Tables export, which lists only figures; "
        "bring its Pattern or Elements export"
    ),
}


def refuse_binary(content: bytes) -> None:
    for mark, name in _BY_FIRST_BYTES.items():
        if content.startswith(mark):
            raise InputError(f"this is {name}; bring {_CSV}")


def refuse_text(text: str) -> None:
    for pattern, reason in _BY_TEXT.items():
        if re.search(pattern, text[:20_000]):
            raise InputError(reason)
