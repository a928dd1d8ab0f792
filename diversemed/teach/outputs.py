"""What the stored outputs of figures, explorers and views have in common."""

import base64
from html import escape

WAKE_IT = "This is a still. To wake it in Jupyter, choose Run ▸ Run All Cells."


def image_html(svg: str, alt: str, style: str = "max-width:100%;vertical-align:top") -> str:
    """An image with alt text. Jupyter shows this form even in a notebook that it does not trust."""
    source = base64.b64encode(svg.encode()).decode()
    return f'<img alt="{escape(alt)}" style="{style}" src="data:image/svg+xml;base64,{source}">'
