"""The menu bar at the top, and the four lines at the bottom: news, results, help and keys."""

import textwrap
from collections.abc import Iterator, Sequence
from functools import partial

from core.errors import InputError, MissingError, TurnrowError
from core.model.inputs import Choice
from core.model.report import Figure, Plot
from core.notation import counted
from tui.actions.helping import menu_names, open_menu
from tui.state.dialogs import Menu
from tui.state.results import Results
from tui.state.session import Session
from tui.state.sheets import ImportSheet
from tui.widgets.spans import Line, Role, Span, fit, spread, width_of


def menu_bar(session: Session, width: int) -> list[Line]:
    opened = session.dialog.title if isinstance(session.dialog, Menu) else ""
    menus = [
        Span(f" {name} ", "typed" if name == opened else "bar", partial(open_menu, session, name))
        for name in menu_names(session)
    ]
    document = session.document
    name = document.path.name if document.path else "untitled"
    title = fit(name, max(width - width_of(menus) - 3, 0), right=True)
    return [
        spread(menus, [Span(f"{title} {'*' if document.unsaved else ' '} ", "bar")], width, "bar")
    ]


def menu_offset(session: Session, name: str) -> int:
    names = menu_names(session)
    return sum(len(each) + 2 for each in names[: names.index(name)])


def status_lines(session: Session, width: int, height: int) -> list[Line]:
    """A long error or message pushes out the lines that matter less."""
    headline, warnings, error = _findings(session)
    first = _error(session, error, width) if error else [_headline(headline, width)]
    news: list[Line] = []
    if session.message:
        news = _wrapped(session.message.text, "error" if session.message.trouble else "good", width)
    elif warnings:
        news = [_first_warning(session, warnings, width)]
    rule: list[Line] = [[Span("─" * width, "dim")]] * (len(first) < 3)
    lines = [*(news or rule), *first, [Span(fit(f" {_help(session)}", width))]][:3]
    return [*lines, _keys(session, width)] if height >= 4 else (news or first)[:height]


def _findings(session: Session) -> tuple[Sequence[Figure], Sequence[str], TurnrowError | None]:
    if isinstance(session.sheet, ImportSheet):
        profile = session.sheet.preview()[1]
        if isinstance(profile, InputError):
            return (), (), InputError(profile.problem)
        return [Figure("Columns:", ", ".join(profile.columns))], profile.notes, None
    if session.sheet:
        return (), (), None
    if session.results:
        report = session.results.report
        if report is None:
            return (), (), None
        return (
            report.headline,
            () if session.results.tab.title == "Summary" else report.warnings,
            None,
        )
    outcome = session.live.outcome
    if outcome is None or not session.live.is_current(session.document.draft):
        return [Figure("", "Calculating...")], (), None
    return outcome.headline, outcome.warnings, outcome.error


def _first_warning(session: Session, warnings: Sequence[str], width: int) -> Line:
    key = "" if session.results or session.sheet else session.keymap.label("evaluate")
    more = ""
    if key and (warnings[1:] or len(warnings[0]) > width - 4):
        more = f" ({key} shows {f'all {len(warnings)}' if warnings[1:] else 'it'})"
    return [Span(fit(f" ! {warnings[0]}", width - len(more) - 1).rstrip() + more, "warning")]


def _wrapped(text: str, role: Role, width: int) -> list[Line]:
    return [[Span(f" {line}", role)] for line in textwrap.wrap(text, max(width - 2, 10))]


def _error(session: Session, error: TurnrowError, width: int) -> list[Line]:
    text, key = str(error), session.keymap.label("problem")
    if key and (error.key or error.table):
        text += f" ({key} goes there)"
    missing = isinstance(error, MissingError)
    return _wrapped(
        f"Next: {text}" if missing else text[0].upper() + text[1:],
        "warning" if missing else "error",
        width,
    )


def _headline(figures: Sequence[Figure], width: int) -> Line:
    parts = [" ".join(filter(None, [f.label, f.amount, f.note])) for f in figures]
    gap = " " * (3 if sum(len(part) + 3 for part in parts) <= width + 2 else 2)
    alarming = ("LOW", "TOO HIGH", "NOT MET")
    spans = [
        Span(part + gap, "error" if any(a in part for a in alarming) else "good") for part in parts
    ]
    return [Span(" "), *spans]


def _help(session: Session) -> str:
    editor, results = session.editor, session.results
    if isinstance(session.dialog, Menu):
        label = session.dialog.options[session.dialog.index].label
        return next(command.help for command in session.keymap.commands if command.label == label)
    if results and not (results.editing or session.sheet):
        return _results_help(results)
    row = f"Row {editor.page.row + 1}. " if editor.page.table else ""
    if editor.typing and len(editor.typing.text) > 4:
        return f"{row}{editor.page.field.input.label}: {editor.typing.text}"
    return row + editor.page.field.input.help


def _results_help(results: Results) -> str:
    if results.report is None:
        return ""
    if area := results.marked_area:
        furrows = counted(area.furrows, "furrow")
        return f"Marked {furrows}: {area.acres:.2f} acres, {area.percent:.1f}% of the field"
    if results.furrow_count:
        return "Space marks a range of furrows, to measure its acres."
    if isinstance(plot := results.tab.content, Plot):
        return "Up, Down, PgUp and PgDn step through them." * (len(plot.frames) > 1)
    return "There is more below: press Down." * results.more_below


def _hints(session: Session) -> Iterator[tuple[str, str]]:
    """The keys that matter most here, each with its label; the first have the best claim."""
    editor, results, key = session.editor, session.results, session.keymap.label
    plus_minus = "/".join(filter(None, [key("larger"), key("smaller")]))
    choosing = isinstance(editor.page.field.input, Choice) and not editor.typing
    yield "Space" * (choosing and bool(session.sheet or not results or results.editing)), "Change"
    if editor.typing or (results and results.editing and not session.sheet):
        yield from (("Enter", "Keep"), ("Esc", "Cancel"))
    elif isinstance(editor, ImportSheet):
        yield from (("Enter", "Import"), ("Esc", "Cancel"))
    elif session.sheet:
        yield from ((key("save"), "Save"), ("Esc", "Back"))
        yield from [(key("next_page"), "Next page")] * (len(editor.tabs) > 1)
    elif results:
        report = results.report
        yield from [("Enter", "Apply")] * bool(report and report.proposal)
        if results.choices or results.tweak:
            more = "More runs" if results.tweak == "max_runs" else "Head"
            yield plus_minus, "Choose" if results.choices else more
        yield from [("Tab", "View")] * (len(results.tabs) > 1)
        yield from (("Esc", "Back"), (key("revise") * editor.layflat, "Header"))
        yield key("print_summary") * bool(report), "Print"
    elif editor.anchor:
        yield from ((plus_minus * editor.on_grid, "Holes"), (key("copy"), "Copy"))
        yield from ((key("fill_down"), "Fill"), ("Esc", "Unmark"))
    else:
        gated = editor.draft.peek("pipe_type") == "gated"
        yield plus_minus * editor.on_grid, "Gate" if gated else "Hole"
        yield key("evaluate"), "Evaluate"
        for name, label in (("best", "Best"), ("size_pipes", "Size"), ("size_net", "Size")):
            yield key(name) * session.keymap.named(name).suits(editor.draft.kind), label
        settings = editor.on_grid or editor.on_header
        yield key("next_page") * (len(editor.tabs) > 1), "Settings" if settings else "Next page"
        yield key("units") * (not editor.layflat), "Units"


def _keys(session: Session, width: int) -> Line:
    def spans(key: str, label: str) -> list[Span]:
        return [Span(f" {key}", "key"), Span(f" {label} ")] if key else []

    always = spans(session.keymap.label("help"), "Help") + spans(
        session.keymap.label("menu"), "Menu"
    )
    line: list[Span] = []
    for hint in _hints(session):
        if width_of([*line, *spans(*hint), *always]) <= width:
            line += spans(*hint)
    return spread(line, always, width)
