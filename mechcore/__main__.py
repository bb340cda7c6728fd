"""`python -m mechcore`, for when the `mechcore` script is not on the PATH."""

from mechcore.cli import main

if __name__ == "__main__":
    main(prog_name="mechcore")
