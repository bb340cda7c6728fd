"""Machine elements: their formulas, their catalogues, and the steps that size them on a sheet."""
