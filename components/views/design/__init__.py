"""The Design view: tools that work backwards, from a wanted pattern to the currents."""
