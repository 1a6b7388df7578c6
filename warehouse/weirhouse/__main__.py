"""`python -m weirhouse`, for when the `weirhouse` command is not on the PATH."""

from weirhouse.cli import main

main()
