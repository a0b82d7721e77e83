"""A workspace that runs cells. It knows nothing of Jupyter."""
