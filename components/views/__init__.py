"""The views. Each module holds one view's layout and the function that fills it."""
