"""The workflow files, held to the linters. This repository has those of a new project, byte for byte."""

import re
import subprocess

import pytest
import yaml

from tools.workflows import shared_files


@pytest.fixture(params=["repository", "new project"])
def root(request, repository, fwpub, tmp_path):
    if request.param == "repository":
        return repository
    assert fwpub("init", tmp_path).exit_code == 0
    return tmp_path


def passes(root, *command):
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr


def workflows(root):
    return sorted(root.glob(".github/workflows/*.yml"))


def test_the_repository_has_the_templates_files(repository):
    differing = [name for name, content in shared_files().items() if (repository / name).read_bytes() != content]
    assert not differing, "the template or a key has changed, so run: python tools/workflows.py"


def test_actionlint_and_shellcheck(repository, program):
    passes(repository, program("shellcheck"), "--external-sources", *repository.glob(".github/scripts/*.sh"))
    passes(repository, program("actionlint"), *workflows(repository))


def test_zizmor(repository, program):
    files = [*workflows(repository), repository / ".github/actions/setup/action.yml"]
    passes(repository, program("zizmor"), "--offline", "--strict-collection", "--config", ".github/zizmor.yml", *files)


def test_the_schemas(repository, program):
    check = program("check-jsonschema")
    passes(repository, check, "--builtin-schema", "vendor.github-workflows", *workflows(repository))
    passes(repository, check, "--builtin-schema", "vendor.github-actions", ".github/actions/setup/action.yml")


def test_no_expression_becomes_shell_text(repository):
    jobs = [job for path in workflows(repository) for job in yaml.safe_load(path.read_bytes())["jobs"].values()]
    scripts = [step["run"] for job in jobs for step in job["steps"] if "run" in step]
    assert scripts
    assert not [script for script in scripts if "${{" in script]


def test_fwpub_is_never_installed_by_its_name(root):
    lines = (root / ".github/requirements.txt").read_text(encoding="utf-8").splitlines()
    assert not [line for line in lines if re.match(r"fwpub(?! @ )", line)]


def test_the_guide_names_forms_that_exist(repository):
    names = {yaml.safe_load(path.read_bytes())["name"] for path in workflows(repository)}
    guide = " ".join((repository / "docs/staff/anleitung.md").read_text(encoding="utf-8").split())
    named = set(re.findall(r"Aktion „(.*?)“", guide))
    assert named
    assert named <= names


def test_the_gitlab_recipe_fits_its_schema(repository, program, tmp_path):
    page = (repository / "docs/setup/hosting.md").read_text(encoding="utf-8")
    (tmp_path / "ci.yml").write_text(page.split("```yaml\n")[1].split("```")[0], encoding="utf-8")
    passes(tmp_path, program("check-jsonschema"), "--builtin-schema", "vendor.gitlab-ci", "ci.yml")


def test_every_job_names_its_runner_so_that_it_keeps_the_pinned_python():
    files = [content for name, content in shared_files().items() if name.startswith(".github/workflows/")]
    assert {job["runs-on"] for content in files for job in yaml.safe_load(content)["jobs"].values()} == {"ubuntu-24.04"}
