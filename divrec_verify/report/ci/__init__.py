"""Output for continuous integration: JUnit XML and GitHub annotations."""
