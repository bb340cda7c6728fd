"""Studies that read a sheet or a test: trials, audit, sweeps, remedies and concept choice."""
