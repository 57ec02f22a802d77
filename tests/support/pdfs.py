import io

from pypdf import PdfReader


def pages_text(pdf):
    """The text of each page, with white space folded. `pdf` is bytes or a path."""
    reader = PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf)
    return [" ".join(page.extract_text().split()) for page in reader.pages]


def pdf_text(pdf):
    return " ".join(pages_text(pdf))
