import threading

from PyQt6.QtWidgets import QLabel

from calculators.yielding.plastic_crack.solved import Case


def test_the_coarse_answer_is_shown_while_the_usual_mesh_is_solved_off_the_windows_thread(qtbot, window, monkeypatch):
    solve, released, threads = Case.solve, threading.Event(), set()

    def held(case, mesh, progress):
        threads.add(threading.current_thread())
        while mesh == "usual" and not released.wait(0.02):
            progress(0)
        return solve(case, mesh, progress)

    monkeypatch.setattr(Case, "solve", held)
    page = window.tabs.open_example("plastic-crack")
    qtbot.waitUntil(
        lambda: any("A first answer" in label.text() for label in page.findChildren(QLabel)), timeout=60_000
    )
    assert not page.is_ready()
    released.set()
    qtbot.waitUntil(page.is_ready, timeout=60_000)
    assert "j_difference" in page.sheet.results and threading.main_thread() not in threads
