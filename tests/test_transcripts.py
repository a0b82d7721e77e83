from pathlib import Path

import pytest

from tests.transcript import check, sections

LANGUAGES = {".apl": "apl", ".ijs": "j"}
SECTIONS = [
    pytest.param(body, LANGUAGES[path.suffix], id=f"{path.name}: {title}")
    for path in sorted((Path(__file__).parent / "transcripts").iterdir())
    for title, body in sections(path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize(("body", "language"), SECTIONS)
def test_transcript(body, language):
    check(body, language)
