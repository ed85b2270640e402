"""The subcommands of `divrec`, one module for each."""
