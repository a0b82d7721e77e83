"""From a Selection to a picture of it."""
