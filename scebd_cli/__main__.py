"""`python -m scebd_cli` runs the command line."""

from scebd_cli.commands.main import main

if __name__ == "__main__":
    main()
