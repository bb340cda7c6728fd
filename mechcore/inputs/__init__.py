"""The one door for what users write: typed values, parameter cells and files, and tables."""
