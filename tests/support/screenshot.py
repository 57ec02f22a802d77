"""A picture of a tab: python -m tests.support.screenshot CALCULATOR OUT.png [name=value ...]; see --help."""

import argparse
import os
import tempfile


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("calculator")
    parser.add_argument("out")
    parser.add_argument("values", nargs="*")
    parser.add_argument("--example", type=int, default=0)
    parser.add_argument("--plot", type=int, default=0)
    parser.add_argument("--scroll", type=int, default=0)
    parser.add_argument("--blank", action="store_true")
    parser.add_argument("--size", default="1366x700")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--us", action="store_true")
    arguments = parser.parse_intermixed_args()
    if not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as home:
        os.environ["FRACTUREDESK_HOME"] = home
        take(arguments)


def take(arguments):
    from PyQt6.QtTest import QTest
    from PyQt6.QtWidgets import QApplication

    from app.commands.common import assignments
    from app.window.main_window import MainWindow
    from app.window.theme import apply_theme
    from calculators.catalogue import FIRST_TABS, find_calculator, new_tab_calculation

    application = QApplication([])
    application.setStyle("Fusion")
    window = MainWindow()
    apply_theme("dark" if arguments.dark else "light")
    window.settings.set_units("us" if arguments.us else "si")
    calculator = find_calculator(arguments.calculator)
    example = new_tab_calculation(calculator, None if arguments.blank else calculator.examples[arguments.example])
    first = [page for page in window.tabs.pages() if page.calculator is calculator and calculator.name in FIRST_TABS]
    page = first[0] if first else window.tabs.add(example, calculator.title)
    page.set_state(example)
    window.tabs.setCurrentWidget(page)
    window.resize(*map(int, arguments.size.split("x")))
    window.show()
    QTest.qWait(100)
    for name, value in assignments(arguments.values).items():
        page.form.enter(name, calculator.input(name).entry(value, window.settings.units))
    while page.background.is_busy:
        QTest.qWait(50)
    QTest.qWait(600)
    while page.view.charting.is_busy:
        QTest.qWait(50)
    page.view.plots.chooser.setCurrentIndex(arguments.plot)
    page.view.plots.reset_zoom()
    page.view.scroller.verticalScrollBar().setValue(arguments.scroll)
    QTest.qWait(200)
    window.grab().save(arguments.out)


if __name__ == "__main__":
    main()
