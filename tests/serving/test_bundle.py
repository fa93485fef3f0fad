import os

import pytest
from flask import Flask

from components.serving.bundle import BundleError, bundle
from components.serving.delivery import packed_folder


def bundled(folder, sources):
    for name, source in sources.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(source + "\n")
    return bundle(folder, "main.js")


def test_each_module_comes_once_after_those_that_it_imports(tmp_path):
    sources = {
        "main.js": 'import "./b/b.js";\nimport {\n  one as two,\n} from "./a.js";\nawait two;',
        "b/b.js": 'import { one } from "../a.js";\nexport async function b() {}',
        "a.js": "export const one = 1;",
    }
    assert bundled(tmp_path, sources).splitlines() == [
        "export const modules = {};",
        *['modules["a.js"] = (() => {', "const one = 1;", "return { one };", "})();"],
        *['modules["b/b.js"] = (() => {', 'const { one } = modules["a.js"];'],
        *["async function b() {}", "return { b };", "})();"],
        *["{", "", "const {", "  one: two,", '} = modules["a.js"];', "await two;", "}"],
    ]


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        ("export let one = 1;", "a.js holds a form that cannot be joined: export let"),
        ("export default 1;", "export default"),
        ('import * as all from "./b.js";', r"import \* as"),
        ('import "./main.js";', "circle: main.js → a.js → main.js"),
        ("export const two = 2;", "main.js imports one, which a.js does not export"),
    ],
)
def test_what_would_change_its_meaning_is_refused(tmp_path, other, reason):
    with pytest.raises(BundleError, match=reason):
        bundled(tmp_path, {"main.js": 'import { one } from "./a.js";', "a.js": other})


def test_a_folder_is_joined_once_until_a_file_changes(tmp_path):
    path = tmp_path / "main.js"
    path.write_text("one")
    first = packed_folder(tmp_path, ".js", join := path.read_text)
    assert packed_folder(tmp_path, ".js", join) is first
    path.write_text("two")
    os.utime(path, (1, 1))
    with Flask(__name__).test_request_context():
        assert packed_folder(tmp_path, ".js", join).response().get_data() == b"two"
