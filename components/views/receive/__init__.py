"""The Receive view: sources and noise, a sweep of the beam, bearings and adapted weights."""
