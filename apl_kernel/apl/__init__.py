"""The APL language, after Dyalog 20."""
