"""Routes, callbacks, request guards and the server process."""
