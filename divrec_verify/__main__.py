"""Run the `divrec` command as `python -m divrec_verify`."""

from .cli import main

if __name__ == "__main__":
    main(prog_name="divrec")
