"""Sentences and TeX. They word what the other packages compute."""
