import runpy
from pathlib import Path

import strip_tsp

SCRIPT = runpy.run_path(str(Path(__file__).parents[1] / "write_reference.py"))


def test_the_page_is_up_to_date():
    assert SCRIPT["PAGE"].read_text(encoding="utf-8") == SCRIPT["reference"]()


def test_it_has_every_public_name():
    page = SCRIPT["reference"]()
    assert all(f"\n## `{name}`\n" in page for name in strip_tsp.__all__)
