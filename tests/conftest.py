import gc
import os
import shutil
import subprocess

import pytest

# Begun in this order, the folders leave no worker alone with a long one at the end.
COSTLIEST = ("writers", "review", "workbook", "verification", "variants", "cli", "page", "flank_fracture", "case")
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")  # the first takes half the time


def pytest_configure():
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts compiles the package anew
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # or each spins a thread while the other core is at work


def pytest_collection_modifyitems(items):
    rank = {folder: place for place, folder in enumerate(COSTLIEST)}
    items.sort(key=lambda item: rank.get(item.path.parent.name, len(rank)))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """A folder stays on one worker, where its tests share what they have computed."""
    from xdist.scheduler import LoadScopeScheduling

    class ByFolder(LoadScopeScheduling):
        def _split_scope(self, nodeid):
            folder = nodeid.partition("::")[0].rpartition("/")[0]
            return folder.replace("review", "writers")  # both read the catalogues

    config.option.loadscopereorder = False
    return ByFolder(config, log)


@pytest.fixture(scope="module", autouse=True)
def _frozen_heap():
    """Without this, the collector goes through every declaration and every kept sheet again and again."""
    gc.freeze()
    gc.set_threshold(2_000_000)
    yield
    gc.collect()


@pytest.fixture(scope="session")
def chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    installed = next(filter(None, map(shutil.which, BROWSERS)), None)
    with playwright.sync_playwright() as driver:
        try:
            browser = driver.chromium.launch(executable_path=installed, args=["--disable-gpu"])
        except playwright.Error:
            if installed:
                raise
            pytest.skip("needs Chromium")
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Converts files of one kind in one start: `libreoffice({"a": data}, "docx", "pdf")` gives `{"a": pdf}`."""
    if not (program := shutil.which("soffice")):
        pytest.skip("needs LibreOffice, with Writer, Math and Calc")
    profile = tmp_path_factory.mktemp("profile")

    def converted(files, ending, format):
        folder = tmp_path_factory.mktemp("office")
        paths = {key: folder / f"{index}.{ending}" for index, key in enumerate(files)}
        for key, path in paths.items():
            path.write_bytes(files[key])
        command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", format]
        command += "--outdir", folder / "out", *paths.values()
        one_thread = os.environ | {"MAX_CONCURRENCY": "1", "SAL_DISABLE_OPENCL": "1"}  # the other core is at work
        subprocess.run(command, check=True, capture_output=True, timeout=600, env=one_thread)
        return {key: (folder / "out" / f"{path.stem}.{format}").read_bytes() for key, path in paths.items()}

    return converted
