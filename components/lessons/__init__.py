"""Lessons that ask for a prediction and then show the answer, and the worked examples."""
