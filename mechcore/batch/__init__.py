"""Running notebooks through papermill and publishing their reports."""
