"""What the tools for benchmarks, experiments and scaling studies share."""
