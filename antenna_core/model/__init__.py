"""Everything up to the aperture: arrays, elements, tapers, the feed and cuts."""
