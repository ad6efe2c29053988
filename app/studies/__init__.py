"""Questions asked of a calculator: sweeps, searches, batches and comparisons."""
