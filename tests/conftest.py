import gc
import shutil
import subprocess

import pytest


def pytest_collection_finish():
    """Without this, the collector goes through every declaration and every kept sheet again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    installed = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with playwright.sync_playwright() as driver:
        try:
            browser = driver.chromium.launch(executable_path=installed)
        except playwright.Error:
            if installed:
                raise
            pytest.skip("needs Chromium")
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """A function from a Word file to what LibreOffice makes of it: "pdf", or "fodt" for its own XML."""
    if not (program := shutil.which("soffice")):
        pytest.skip("needs LibreOffice, with Writer and Math")
    profile = tmp_path_factory.mktemp("profile")

    def converted(docx, format):
        folder = tmp_path_factory.mktemp("word")
        (folder / "sheet.docx").write_bytes(docx)
        command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", format]
        subprocess.run([*command, "sheet.docx"], cwd=folder, check=True, capture_output=True, timeout=600)
        return (folder / f"sheet.{format}").read_bytes()

    return converted
