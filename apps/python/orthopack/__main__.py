"""`python -m orthopack` is the command."""

from _orthopack_command import main

if __name__ == "__main__":
    main()
