"""`python -m blackpeg`."""

from blackpeg.cli import main

if __name__ == "__main__":
    main()
