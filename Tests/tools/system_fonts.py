"""Where the fonts of Debian's packages lie. It is apart from support.py, as the quick tests run without them."""

from pathlib import Path

SYSTEM = Path("/usr/share/fonts")
SANS = min(SYSTEM.glob("truetype/liberation*/LiberationSans-Regular.ttf"))
OPEN_TYPE = SYSTEM / "opentype/cantarell/Cantarell-Regular.otf"
