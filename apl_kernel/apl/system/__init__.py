"""The ⎕ names. Each module lists its own in `FUNCTIONS` and `VARIABLES`."""
