import subprocess

import pytest

from tests.operations.conftest import hijrical
from tests.server import COMMAND

FILE = "method,hijri_year,hijri_month,first_day,source,ملاحظة\negypt,1447,9,2026-02-19,دار الإفتاء,\n"


@pytest.mark.sweep
@pytest.mark.parametrize("terminal", ["ascii", "cp1252"])
def test_an_import_and_an_export_work_whatever_the_terminal_can_show(env, tmp_path, terminal):
    env |= {"PYTHONIOENCODING": terminal}
    assert "1 added" in hijrical(env, "announce", "-", given=FILE).stdout
    hijrical(env, "announce", "--export", tmp_path / "saved.csv")
    printed = subprocess.check_output([*COMMAND, "announce", "--export"], env=env)
    assert printed == (tmp_path / "saved.csv").read_bytes()
    assert "دار الإفتاء" in printed.decode()
