"""APL's primitive operators, each declared beside its code."""
