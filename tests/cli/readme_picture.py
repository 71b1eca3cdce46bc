#!/usr/bin/python3
"""Takes docs/plan.png anew, from a plan of the wardrobe. Needs scripts/build.sh test."""

import subprocess
import tempfile
from pathlib import Path

from browser import Browser
from conftest import BIN, ROOT
from selenium.webdriver.common.keys import Keys

with tempfile.TemporaryDirectory() as folder:
    page = Path(folder, "plan.html")
    job = ["sheets", ROOT / "examples/wardrobe.csv", "--container", "2440x1220", "--kerf", "3.2", "--guillotine"]
    subprocess.run([BIN / "orthopack", *job, "--threads", "1", "-o", page], check=True, stdout=subprocess.DEVNULL)
    browser = Browser()
    browser.open(page, width=1200, height=560)
    browser.driver.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})
    browser.run("document.querySelector('.layout').scrollIntoView()")
    browser.press(Keys.RIGHT, Keys.RIGHT)
    browser.driver.save_screenshot(str(ROOT / "docs/plan.png"))
    browser.driver.quit()
