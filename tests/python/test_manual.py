import ast
import re

import pytest

import boustro
from boustro import _core
from support import SOURCE


@pytest.mark.filterwarnings("error")
@pytest.mark.gdal
def test_the_pages_code_runs():
    blocks = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/python.md").read_text(), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


@pytest.mark.parametrize("command", [_core.Command.plan, _core.Command.verify])
def test_the_stub_and_the_help_have_every_option(command):
    stub = ast.parse((SOURCE / "python/boustro/__init__.pyi").read_text())
    arguments = next(node.args for node in stub.body if getattr(node, "name", "") == command.name)
    keywords = {keyword for option in _core.options() if option.is_for(command) for keyword in option.keywords()}
    assert {one.arg for one in arguments.args + arguments.kwonlyargs} - {"field", "on_progress"} == keywords
    assert all(f" {keyword}: " in getattr(boustro, command.name).__doc__ for keyword in keywords)
