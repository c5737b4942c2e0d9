"""The lessons as web pages, in Debian's Chromium."""

import base64
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

PHONE = {"width": 375, "height": 700, "pixelRatio": 2}
MARKUP = "<img src=x onerror=document.title='run'></script>%1&amp;"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(argument)
    options.add_experimental_option("mobileEmulation", {"deviceMetrics": PHONE})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver") or "chromedriver")) as chrome:
        yield chrome


def lockstep(*words):
    program = Path(os.environ["LOCKSTEP_BIN"]) / "lockstep"
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    return subprocess.run([program, *words], env=environment, capture_output=True, text=True)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web") / "course"
    result = lockstep("--web-course", folder)
    assert result.returncode == 0, result.stderr
    return folder


def shown(browser, selector):
    return [found for found in browser.find_elements(By.CSS_SELECTOR, selector) if found.is_displayed()]


def press(browser, key, scene):
    webdriver.ActionChains(browser).send_keys(key).perform()
    WebDriverWait(browser, 30).until(lambda _: shown(browser, f"#scene-{scene}"))


def project_in(browser):
    address = browser.find_element(By.CSS_SELECTOR, "a[download]").get_attribute("href")
    return json.loads(base64.b64decode(address.partition(",")[2]))


def test_every_lesson_is_small_fits_a_phone_and_asks_for_nothing(browser, course):
    browser.get((course / "index.html").as_uri())
    addresses = [link.get_attribute("href") for link in shown(browser, "li a")]
    assert len(addresses) == len(list(course.iterdir())) - 1 > 10
    assert max(page.stat().st_size for page in course.iterdir()) < 2e6
    for address in addresses:
        browser.get(address)
        faults = browser.execute_script("""
            for (const part of document.querySelectorAll("section, .frame")) part.hidden = false;
            for (const answer of document.querySelectorAll("details")) answer.open = true;
            return [document.documentElement.scrollWidth, [...document.images].filter((i) => !i.naturalWidth).length,
                document.querySelectorAll("section:not(:has(img))").length];""")
        assert faults == [PHONE["width"], 0, 0], address
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
    assert {url for url in requests if not url.startswith("data:")} == {*addresses, (course / "index.html").as_uri()}


def test_arrows_and_links_reach_the_scenes_and_an_answer_waits_to_be_asked_for(browser, course):
    browser.get((course / "coins.html").as_uri() + "#scene-3")
    assert [title.text for title in shown(browser, "h2")] == ["What it is for"]
    press(browser, Keys.LEFT, 2)
    assert browser.current_url.endswith("#scene-2")
    assert "On 0.5" not in shown(browser, "section")[0].text
    shown(browser, "summary")[0].click()
    assert "On 0.5 of the tosses." in shown(browser, "section")[0].text
    press(browser, Keys.RIGHT, 3)
    shown(browser, "footer a")[1].click()
    WebDriverWait(browser, 30).until(lambda _: browser.current_url.endswith("variation.html"))
    assert "Drag p" not in (course / "coins.html").read_text()


def test_an_exercise_keeps_its_hint_and_its_answer_apart_and_its_mathematics_set(browser, course):
    browser.get((course / "cube.html").as_uri() + "#scene-4")
    hint, answer = shown(browser, "summary")
    assert not shown(browser, "sup")
    hint.send_keys(Keys.ENTER)
    assert [power.text for power in shown(browser, "sup")] == ["n"]
    assert "6 bits" not in shown(browser, "section")[0].text
    assert "Not there yet" in shown(browser, "section")[0].text
    shown(browser, "input")[0].send_keys(Keys.RIGHT * 3)
    assert [words.text for words in shown(browser, ".reached")] == ["✓ Goal reached"]
    answer.send_keys(Keys.ENTER)
    assert "The cube of 6 bits mixes in 8 steps" in shown(browser, "section")[0].text


def test_the_walkers_stand_on_the_states_that_the_words_name(browser, course, tmp_path):
    browser.get((course / "coins.html").as_uri())
    project = tmp_path / "walk.lockstep"
    project.write_text(json.dumps({**project_in(browser), "notes": "## Walk\nshow: walkers\nWatch them."}))
    lockstep(project, "--web-page", tmp_path / "page.html")
    browser.get((tmp_path / "page.html").as_uri())
    shown(browser, ".pause")[0].click()
    slider = shown(browser, "input")[0]
    slider.send_keys(Keys.HOME)
    seen = [set(), set()]
    for _ in range(20):
        names = shown(browser, ".frame")[0].text.partition("(")[2].partition(")")[0].split(", ")
        for places, name, walker in zip(seen, names, shown(browser, ".walker"), strict=True):
            places.add((name, walker.get_attribute("style")))
        slider.send_keys(Keys.RIGHT)
    for places in seen:
        assert len(places) == len({name for name, _ in places}) == len({place for _, place in places}) == 2


def test_the_slider_shows_what_the_solver_finds(browser, course, cli, tmp_path):
    browser.get((course / "weather.html").as_uri())
    content = project_in(browser)
    content["notes"] = "## One\nshow: law\n{cost}"
    content["settings"].update(objective="discounted", discount=0.9)
    project = tmp_path / "discounted.lockstep"
    project.write_text(json.dumps(content))
    result = lockstep(project, "--web-page", tmp_path / "page.html")
    assert "holds the whole project" in result.stderr
    browser.get((tmp_path / "page.html").as_uri() + "#scene-2")
    WebDriverWait(browser, 30).until(lambda _: shown(browser, ".value"))
    shares = set()
    for keys in (Keys.HOME + Keys.RIGHT, Keys.END):
        shown(browser, "input")[0].send_keys(keys)
        value = shown(browser, ".value")[0].text.rpartition(" ")[2]
        share = f"{cli('solve', project, '--discount', value)['cost']:.0%}"
        assert shown(browser, ".words")[0].text.endswith(f"on {share}.")
        shares.add(share)
    assert len(shares) == 2


def test_a_users_text_stays_text(browser, course, tmp_path):
    browser.get((course / "coins.html").as_uri())
    project = json.loads(json.dumps(project_in(browser)).replace("Heads", MARKUP))
    project["notes"] = f"## {MARKUP}\nshow: walkers\nholds: always\n{MARKUP}"
    path = tmp_path / '"><b>.lockstep'
    path.write_text(json.dumps(project))
    assert lockstep(path, "--web-page", tmp_path / "page.html").returncode == 0
    browser.get((tmp_path / "page.html").as_uri())
    assert browser.title == '"><b>'
    assert [part.text for part in shown(browser, "h2, .words")] == [MARKUP, MARKUP]
    assert all(image.get_property("naturalWidth") > 0 for image in browser.find_elements(By.TAG_NAME, "img"))
    assert project_in(browser) == project


def test_a_doubt_about_the_data_is_on_the_page_and_in_the_terminal(browser, tmp_path):
    for name in "xy":
        (tmp_path / f"{name}.csv").write_text(f",{name}1,{name}2\n{name}1,0.5,0.5\n{name}2,0.2,0.8\n")
    result = lockstep(tmp_path / "x.csv", tmp_path / "y.csv", "--cost", "mismatch", "--web-page", tmp_path / "a.html")
    browser.get((tmp_path / "a.html").as_uri())
    warning = shown(browser, "header .caveat")[0].text
    assert len(warning) > 20
    assert warning[:20] in result.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--web-page", "a.html"], "an example or files"),
        (["--example", "coins", "--web-page", "a.lockstep"], "ending in .html"),
        (["--example", "coins", "--web-page", "a.html", "--present"], "--present does not go with"),
        (["missing.lockstep", "--web-page", "a.html"], "missing.lockstep"),
        (["--example", "coins", "--web-course", "folder"], "--example does not go with"),
    ],
)
def test_refusals_name_the_cause_and_write_nothing(words, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = lockstep(*words)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert cause in result.stderr
