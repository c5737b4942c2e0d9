"""Long work: progress, Ctrl+C and other threads. Each test waits for an event, and none for a time."""

import _thread
import os
import signal
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lockstep
from lockstep import _progress

COUNTS = np.random.default_rng(1).integers(50, 100, (2, 40, 40))


@pytest.fixture
def long_problem():
    random = np.random.default_rng(1)
    return *random.dirichlet(np.ones(200), (2, 200)), random.random((200, 200))


@pytest.fixture
def ctrl_c():
    """A progress function that presses it as the handler of a real signal would, and then returns."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    heard = []

    def press(task, fraction):
        heard.append(fraction)
        _thread.start_new_thread(_thread.interrupt_main, ())

    yield press
    signal.signal(signal.SIGINT, before)
    assert 0 < len(heard) and max(heard) < 1


def test_ctrl_c_stops_the_test(ctrl_c):
    with pytest.raises(KeyboardInterrupt):
        lockstep.test(*COUNTS, repeats=1_000_000, progress=ctrl_c)


def test_ctrl_c_stops_pairs_whose_cost_needs_the_gil(ctrl_c):
    chains = [lockstep.Chain(table, weights=True) for table in COUNTS] * 500
    with pytest.raises(KeyboardInterrupt):
        lockstep.pairwise(chains, lambda x, y: abs(x - y), progress=ctrl_c)


def test_an_error_in_the_progress_function_stops_steps_and_keeps_the_best_so_far(long_problem):
    def give_up(task, fraction):
        if "improving" in task:
            raise TimeoutError

    run = lockstep.steps(*long_problem, progress=give_up, threads=1)
    with pytest.raises(TimeoutError):
        list(run)
    x_law, y_law = (np.linalg.matrix_power(chain, 64)[0] for chain in long_problem[:2])
    assert run.result().status == "cancelled"
    assert run.result().cost == pytest.approx(x_law @ long_problem[2] @ y_law)


def test_the_progress_function_cannot_wait_for_its_own_step(long_problem):
    run = lockstep.steps(*long_problem, progress=lambda task, fraction: run.result())
    with pytest.raises(RuntimeError, match="middle of a step"):
        list(run)


def test_progress_ends_at_1(problem):
    heard = []
    lockstep.solve(*problem, progress=lambda task, fraction: heard.append(fraction))
    assert heard[-1] == 1


def test_progress_is_drawn_only_when_asked(capsys, monkeypatch):
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    lockstep.test(*COUNTS[:, :2, :2], repeats=9)
    assert capsys.readouterr().err == ""
    lockstep.test(*COUNTS[:, :2, :2], repeats=9, progress=True)
    assert capsys.readouterr().err.endswith("Shuffling: 100%\n")


def test_threads_may_solve_at_once(problem):
    with ThreadPoolExecutor(4) as pool:
        costs = set(pool.map(lambda _: lockstep.solve(*problem).cost, range(200)))
    assert costs == {lockstep.solve(*problem).cost}


def run_script(text, before_import=""):
    """The limit only turns a hang into a failure."""
    setup = """
        import os, sys, threading, time
        import numpy as np
        import lockstep
        random = np.random.default_rng(1)
        P, Q = random.dirichlet(np.ones(40), (2, 40))
    """
    script = before_import + textwrap.dedent(setup) + textwrap.dedent(text)
    done = subprocess.run([sys.executable, "-W", "ignore", "-c", script], capture_output=True, text=True, timeout=300)
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    "work",
    [
        "lockstep.solve(P, Q, progress=lambda task, fraction: begun.set())",
        "lockstep.pairwise([P, Q] * 9, lambda x, y: begun.set() or abs(x - y))",
    ],
)
def test_python_exits_cleanly_while_a_daemon_thread_solves(work):
    script = f"""
        begun = threading.Event()
        def work():
            while True:
                {work}
        class SlowToGo:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)  # so that the thread asks for the GIL during the shutdown
        sys.modules["slow_to_go"] = SlowToGo()
        threading.Thread(target=work, daemon=True).start()
        begun.wait()
    """
    assert run_script(script) == (0, "")


def test_an_exit_handler_can_wait_for_a_daemon_thread():
    script = """
        def work():
            while True:
                lockstep.solve(*tasks.get())
                tasks.task_done()
        for _ in range(5):
            tasks.put((P, Q))
        threading.Thread(target=work, daemon=True).start()
    """
    assert run_script(script, "import atexit, queue; tasks = queue.Queue(); atexit.register(tasks.join)") == (0, "")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="This system cannot fork.")
def test_a_forked_child_can_leave_or_finish_its_parents_steps():
    script = """
        steps = lockstep.steps(P, Q, threads=2)
        next(steps), next(steps)
        for finishes in (False, True):
            if os.fork() == 0:
                sys.exit(finishes and not list(steps))
            assert os.wait()[1] == 0
    """
    assert run_script(script) == (0, "")
