"""The J language, after J 9."""
