"""Reads the values of a lesson's TOML tables, and says what is wrong with them."""

from collections.abc import Mapping
from typing import Any

from antenna_core.inputs.errors import InputError, quoted

from .formulas import with_backslashes

Table = Mapping[str, Any]


def check_keys(table: Table, known: tuple[str, ...]) -> None:
    for key in table:
        if key not in known:
            raise InputError(f"unknown key {quoted(key)}; the keys here are {', '.join(known)}")


def tables_in(table: Table, key: str, most: int, example: str) -> list[Table]:
    listed = table.get(key)
    if not isinstance(listed, list) or not all(isinstance(each, dict) for each in listed):
        listed = []
    if not 1 <= len(listed) <= most:
        raise InputError(f"{key} must be a list of 1 to {most} tables, such as [{example}]")
    return listed


def words_of(key: str, value: object, required: bool = True) -> str:
    if value is not None and not isinstance(value, str):
        raise InputError(f"{key} must be text in quotation marks")
    text = " ".join(with_backslashes(value or "").split())
    if required and not text:
        raise InputError(f"{key} is missing")
    return text


def text_in(table: Table, key: str, required: bool = True) -> str:
    return words_of(key, table.get(key), required)


def number_in(table: Table, key: str) -> float | None:
    value = table.get(key)
    if value is not None and (type(value) not in (int, float) or not abs(value) < 1e100):
        raise InputError(f"{key} must be a number")
    return value
