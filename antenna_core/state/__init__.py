"""From text that people type, link or upload to a validated state and its array."""
