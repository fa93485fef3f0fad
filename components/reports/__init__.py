"""Results as text: JSON, CSV, the terminal and the sentences of the page."""
