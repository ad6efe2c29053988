"""The PDF: WeasyPrint lays the pages out, and formulas and frames are drawn over them."""
