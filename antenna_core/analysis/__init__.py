"""What the solver finds, named and measured: tables, figures, patterns and trade-offs."""
