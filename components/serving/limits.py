"""What gunicorn and waitress have in common, so that a request fares the same on both."""

# Most of them wait for their turn. A request that has no thread could not pass the others.
THREADS = 32
# A university's sign-on may set large cookies.
MAX_HEADER_BYTES = 128 * 1024
# The API's 10,000 angles take up to 300 kB at full precision, and an element table may go with
# them. The nginx configuration in docs/hosting.md has the same limit.
MAX_REQUEST_LINE_BYTES = 512 * 1024
# A pause between two drags should not cost a new connection.
KEEPALIVE_S = 75
# For each process. A browser holds up to six.
MAX_CONNECTIONS = 2000
