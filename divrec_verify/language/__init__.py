"""The syntax of the language, and its printer. No mathematics."""
