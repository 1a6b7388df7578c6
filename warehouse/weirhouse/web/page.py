"""The frame of the app: its tabs, and the places that each screen fills."""

from __future__ import annotations

from pathlib import Path

from htmltools import Tag
from shiny import ui

from weirhouse.web.drawing import macro
from weirhouse.web.screens import SCREENS


def page(path: Path) -> Tag:
    tabs = (
        ui.nav_panel(
            screen.title,
            ui.div(
                ui.tags.aside(ui.output_ui(f"{screen.name}_side"), aria_label="Choices"),
                ui.tags.main(
                    ui.div(ui.output_ui(f"{screen.name}_outcome"), role="status"),
                    ui.output_ui(f"{screen.name}_main"),
                ),
                class_="screen",
                data_screen=screen.name,
            ),
            value=screen.name,
        )
        for screen in SCREENS
    )
    return ui.page_navbar(
        *tabs,
        ui.nav_spacer(),
        ui.nav_control(ui.span(path.name, class_="file", title=str(path.absolute()))),
        id="screen",
        title=ui.span(ui.img(src="static/logo.svg", alt=""), "Weirhouse"),
        window_title="Weirhouse",
        lang="en",
        navbar_options=ui.navbar_options(theme="dark", bg="#12374f", collapsible=False),
        header=ui.head_content(
            ui.tags.link(rel="icon", href="static/logo.svg"),
            ui.tags.link(rel="stylesheet", href="static/app.css"),
            ui.tags.script(src="static/app.js", type="module"),
        ),
        footer=ui.HTML(macro("frame")),
    )
