"""The web layer and the command line. It is not a public Python API."""
