"""The numbers behind the explaining views, and samples for plots."""
