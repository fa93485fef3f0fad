"""The numerical machinery behind `analyze`. Nothing here is public.

Curves are handled as ln(power) with its first two derivatives, which neither underflows
for a long binomial array nor loses the position of a flat peak.
"""
