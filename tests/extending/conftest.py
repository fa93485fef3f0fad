"""A copy of the product with a step, a layout and a view added as docs/architecture.md says."""

import re
import shutil
from pathlib import Path

import pytest

from tests.support.servers import ROOT, gunicorn

ADDED = Path(__file__).parent / "added"


def _list_it(path, imported, before, entry):
    text = path.read_text(encoding="utf-8")
    assert text.count(before) == 1
    text = text.replace(before, f"{entry}\n{before}").replace(
        "\nfrom .", f"\n{imported}\nfrom .", 1
    )
    path.write_text(text, encoding="utf-8")


@pytest.fixture(scope="session")
def extended_site(tmp_path_factory):
    root = tmp_path_factory.mktemp("extended")
    for name in ("antenna_core", "components", "assets", "docs"):
        shutil.copytree(ROOT / name, root / name)
    for name in ("app.py", "gunicorn.conf.py"):
        shutil.copy(ROOT / name, root)
    model, views = root / "antenna_core" / "model", root / "components" / "views"
    shutil.copy(ADDED / "skew.py", model / "steps")
    _list_it(model / "pipeline.py", "from .steps import skew", "    off.STEP,", "    skew.STEP,")
    shutil.copy(ADDED / "staggered.py", model / "layouts")
    listed = "from . import staggered", "    table.LAYOUT,", "    staggered.LAYOUT,"
    _list_it(model / "layouts" / "__init__.py", *listed)
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(# components/views/spacing.py.*?)```", manual, re.DOTALL)
    (views / "spacing.py").write_text(example, encoding="utf-8")
    listed = "from .views import spacing", "    design.VIEW,", "    spacing.VIEW,"
    _list_it(root / "components" / "page.py", *listed)
    listed = "", '    "design": "Design",', '    "spacing": "Spacing",'
    _list_it(root / "antenna_core" / "state" / "parameters.py", *listed)
    with gunicorn({"WEB_CONCURRENCY": "1"}, root=root) as server:
        yield server
