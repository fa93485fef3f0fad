"""The controls around the views: sidebar, header and dialogs."""
