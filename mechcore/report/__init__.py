"""What a reader sees: equations, tables, figures, languages, exporters and widgets."""
