"""What the PDF and the Word file share: order, numbering, captions, wording and the geometry of the page."""
