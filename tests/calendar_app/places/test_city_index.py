import shutil
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from calendar_app import places
from calendar_app.places import city_index
from calendar_app.places.city_index import CitiesUnavailable, ensure_index, index_path
from calendar_app.places.search import search
from hijrical.engine.zone_lookup import checked_zone


@pytest.fixture
def builds(settings, tmp_path, monkeypatch):
    """An empty data folder, and a builder that copies the real index to save time."""
    real_index = ensure_index()
    settings.DATA_DIR = tmp_path
    built = []
    monkeypatch.setattr(
        city_index, "_run_builder", lambda path, _: built.append(shutil.copy(real_index, path))
    )
    yield built
    shutil.rmtree(tmp_path)  # pytest would keep tens of megabytes for each test


def test_the_index_is_built_once_however_many_ask(builds):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(ensure_index, [False] * 4)) == {index_path()}
    assert len(builds) == 1


def test_a_query_builds_the_index_and_clears_what_earlier_builds_left(builds, tmp_path):
    (tmp_path / "cities-killed.partial").write_text("half")
    (tmp_path / "cities-older-format.sqlite3").write_text("old")
    assert search("cairo")[0].location.name == "Cairo"
    assert list(tmp_path.glob("cities-*")) == [index_path()]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: b"not a database" + data[14:],
        lambda data: data.replace(b"Africa/Cairo", b"Africa/Cxiro"),
    ],
    ids=["emptied", "truncated", "header", "content"],
)
def test_a_damaged_index_is_replaced(builds, damage):
    path = ensure_index()
    path.write_bytes(damage(path.read_bytes()))
    assert search("cairo")[0].location.timezone == "Africa/Cairo"
    assert len(builds) == 2


def test_an_index_that_is_damaged_while_open_is_replaced(builds):
    search("london")
    index_path().write_bytes(b"")
    assert search("cairo")[0].location.name == "Cairo"


def test_a_failed_build_is_explained_and_not_repeated_for_every_query(builds, tmp_path, monkeypatch):
    def fail(path, progress):
        builds.append(path.write_text("half"))
        raise subprocess.CalledProcessError(-9, "builder")

    monkeypatch.setattr(city_index, "_run_builder", fail)
    with pytest.raises(CitiesUnavailable, match="coordinates still work"):
        search("cairo")
    assert places.find("30.04, 31.24")[0].location.country == "EG"
    assert len(builds) == 1
    assert list(tmp_path.glob("cities-*")) == []


def test_every_city_has_a_zone_that_tzdata_knows():
    with closing(sqlite3.connect(f"{ensure_index().as_uri()}?mode=ro", uri=True)) as index:
        zones = [zone for (zone,) in index.execute("SELECT DISTINCT timezone FROM cities")]
    assert len(zones) > 300
    assert [checked_zone(zone) for zone in zones] == zones
