"""One parameter, and how the text that people type is read."""
