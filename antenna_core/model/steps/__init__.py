"""The feed steps, one to a module. `pipeline.py` puts them in order."""
