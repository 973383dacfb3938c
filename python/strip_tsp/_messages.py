"""The library's messages name flags of the command line. Here they name arguments."""

import re

_ARGUMENTS = [
    (r"--columns (\w+(?:,\w+)+)", r'columns="\1"'),
    (r"--(layout|solver) ([a-z-]+)", r'\1="\2"'),
    (r"--take (points|lines)", r'take="\1"'),
    (r"--memory-limit (\d+)M", r"memory_limit=\1 * 2**20"),
    (r"--sphere", "sphere=True"),
    (r"--skip-first-row", "skip_first_row=True"),
    (r"--decimal-comma", "decimal_comma=True"),
    (r"--(columns|encoding|take)", r"\1="),
]


def for_python(message: object) -> str:
    """Reword a message of the library."""
    text = str(message).replace(", and `strip-tsp export` writes its input", "")
    for flag, argument in _ARGUMENTS:
        text = re.sub(rf"(?<=[ `]){flag}\b", argument, text)
    return text
