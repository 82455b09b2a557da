"""Saving, recovery, preferences and soils."""

import errno
import os
from pathlib import Path

import pytest

from tests.support import SAMPLE_NAMES
from tests.support.keyboard import Keyboard


def died(app):
    """As the system leaves things after kill -9."""
    app.session.recovery.release()
    return app.draft


def test_quitting_with_unsaved_work_asks(square):
    app = Keyboard(square).press("+", "ctrl+q", "escape")
    assert not app.session.finished
    assert app.press("ctrl+q", "enter").session.finished
    assert Keyboard(square).column("hole")[0] == "3/4"


@pytest.mark.parametrize("keys", [["ctrl+s"], ["ctrl+q", "n"], ["ctrl+z"], ["ctrl+n", "n"]])
def test_nothing_is_offered_after_work_is_saved_or_given_up(square, keys):
    died(Keyboard(square).press("+", *keys))
    assert Keyboard().session.dialog is None


def test_open_and_save_as(square):
    Path("farm").mkdir()
    app = Keyboard().press("ctrl+o").type("square\n")
    assert app.session.document.path == square
    app.command("save as").type("farm\nnorth\n")
    assert Keyboard(Path("farm/north.toml")).draft == app.draft
    assert Keyboard().press("ctrl+r").type("north\n").session.document.path.name == "north.toml"


def test_a_sample_opens_as_a_copy():
    app = Keyboard().press("ctrl+o").type("taper-level\n").press("ctrl+s", "enter")
    assert app.session.document.path == Path("level-drip-line.toml").absolute()


def test_a_bad_file_costs_nothing_of_the_open_design(square):
    Path("bad.toml").write_text("kind = 3")
    app = Keyboard(square).press("+", "ctrl+o").type("bad\n")
    assert ("bad.toml: kind" in app.screen, app.column("hole")[0]) == (True, "3/4")


@pytest.mark.parametrize("name", SAMPLE_NAMES[::2])
def test_any_kind_of_design_is_recovered(name):
    lost = died(Keyboard(sample=name).type("77\n"))
    app = Keyboard()
    assert "Recover unsaved work" in app.screen
    assert (app.press("enter").draft, app.session.document.unsaved) == (lost, True)


def test_recovered_work_saves_to_its_own_file_with_its_comments(square):
    died(Keyboard(square).press("+"))
    died(Keyboard(square).press("enter"))
    Keyboard().press("enter", "ctrl+s")
    assert ("# gpm" in square.read_text(), Keyboard(square).column("hole")[0]) == (True, "3/4")


def test_declining_recovery_keeps_it_for_later():
    lost = died(Keyboard().type("77\n"))
    assert Keyboard().press("escape").command("recover").press("enter").draft == lost


def test_two_copies_neither_trample_nor_overwrite_each_other(square):
    first = Keyboard(square).press("+")
    second = Keyboard(square)
    assert second.session.dialog is None
    second.press("-", "ctrl+s")
    assert "changed by something else" in first.press("ctrl+s").screen
    assert Keyboard(square).column("hole")[0] == "5/8"
    lost = died(first)
    assert Keyboard().press("enter").draft == lost


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_disk_that_refuses_gives_a_lasting_message_and_the_work_stays(square, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    before, app = square.read_text(), Keyboard(square)
    monkeypatch.setattr(os, "replace", refuse)
    assert "No recovery copy" in app.press("+").screen
    assert "NOT SAVED" in app.press("ctrl+q", "y", "down").screen
    assert (app.session.finished, app.column("hole")[0], square.read_text()) == (
        False,
        "3/4",
        before,
    )


def test_preferences_seed_new_designs_and_are_saved_with_comments(home, square):
    Keyboard().command("preferences").press(*["down"] * 4).type("50\n\n3/4").press("ctrl+s")
    assert (
        "# What Enter adds in the Station column.\nstation_interval = 50"
        in (home / "preferences.toml").read_text()
    )
    app = Keyboard().type("\n\n")
    assert (app.column("station"), app.column("hole")) == (["0", "50"], ["3/4", "3/4"])


def test_preferences_never_change_a_saved_designs_answer(home, square):
    (home / "preferences.toml").write_text("c = 100\norifice_coefficient = 0.5")
    assert "DU 94.6%" in Keyboard(square).screen
    assert Keyboard().draft.peek("c") == 100


def test_keys_can_be_rebound(home, square):
    (home / "preferences.toml").write_text('keys = [{ command = "larger", keys = "] f6" }]')
    app = Keyboard(square).press("]", "f6")
    assert (app.column("hole")[0], "]/- Hole" in app.screen) == ("13/16", True)


@pytest.mark.parametrize(
    "damage",
    ["theme = ", 'theme = "pink"', "format = 9", 'keys = [{ command = "best", keys = "5" }]'],
)
def test_damaged_preferences_warn_and_are_not_overwritten(home, damage):
    file = home / "preferences.toml"
    file.write_text(damage)
    app = Keyboard()
    assert "Using the defaults" in app.screen
    app.command("preferences").type("light").press("ctrl+s", "enter")
    assert file.read_text() == damage
    app.press("ctrl+s", "y")
    assert (home / "preferences.damaged.toml").read_text() == damage
    assert Keyboard().session.preferences.value.theme == "light"


def test_a_new_soil_travels_in_the_design(home, square):
    app = (
        Keyboard(square)
        .command("edit soils")
        .press("pagedown")
        .type("Dundee\t12\n")
        .press("escape", "y")
    )
    app.command("choose soil").type("dun\n").press("ctrl+s")
    (home / "soils.toml").unlink()
    assert "under the soil's 9 gpm" in Keyboard(square).screen
