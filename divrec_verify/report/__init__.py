"""What a person or a CI system sees. Nothing here decides anything."""
