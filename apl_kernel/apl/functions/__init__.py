"""APL's primitive functions, each declared beside its code."""
