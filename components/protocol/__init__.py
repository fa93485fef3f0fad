"""What passes between the server and the page: callbacks, errors and descriptions of pictures."""
