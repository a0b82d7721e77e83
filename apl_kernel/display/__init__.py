"""Arrays drawn as text and as HTML."""
