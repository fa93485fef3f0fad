"""Measures the speed targets on loopback, each beside its baseline. Run with `make bench`."""
