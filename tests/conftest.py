# SPDX-License-Identifier: LGPL-2.1-or-later
import fcntl
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from harness import randomisation
from harness.base import BUILD, ROOT, winekms
from harness.desktop import Desktop
from harness.environment import isolate
from harness.processes import children, kill_with_descendants, reset_wine
from harness.x11 import XDisplay

HAS_FAILED = pytest.StashKey[bool]()
PREFIX = Path(os.environ.get("WINEKMS_TEST_PREFIX", BUILD / "test-prefix"))


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """One more than there are processors, since the tests of Wine wait for much of their time. -s needs none."""
    return 0 if config.getoption("capture") == "no" else min(len(os.sched_getaffinity(0)) + 1, 6)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    from harness.workers import LongestFirst
    return LongestFirst(config, log)


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(randomisation.summary())


@pytest.fixture(scope="session", autouse=True)
def own_environment(pytestconfig):
    # A background job or nohup ignores these, and so would its children. They do not inherit a handler.
    for ending in signal.SIGINT, signal.SIGHUP:
        if signal.getsignal(ending) == signal.SIG_IGN:
            signal.signal(ending, lambda *_: None)
    worker = getattr(pytestconfig, "workerinput", None)
    isolate(f"{PREFIX}-{worker['workerid']}" if worker else PREFIX)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    if (yield).get_result().failed:
        item.stash[HAS_FAILED] = True


@pytest.fixture(autouse=True)
def nothing_outlives_a_failure(request):
    """A server that a failed test left would hold the prefix, and so fail the later tests too."""
    before = children()
    yield
    if request.node.stash.get(HAS_FAILED, False):
        kill_with_descendants(children() - before)
        reset_wine()


@pytest.fixture
def tmp_path(tmp_path_factory):
    """pytest's own has the test's name in it, which leaves too little room for a socket's path."""
    return tmp_path_factory.mktemp("t")


@pytest.fixture(scope="session")
def prefix(own_environment):
    """Wine makes one, once, and each worker has a copy of that."""
    def prepare(path):
        env = {"WINEPREFIX": str(path)}
        winekms("exec", "--backend", "virtual", "--", "true", env=env)
        # Through SDL, Wine looks for joysticks a thousand times a second, which is much of a guest's work.
        if b'"Enable SDL"=dword:00000000' not in (path / "system.reg").read_bytes():
            winekms("run", "--backend", "virtual", "reg", "add", r"HKLM\System\CurrentControlSet\Services\winebus",
                    "/v", "Enable SDL", "/t", "REG_DWORD", "/d", 0, "/f", env=env)

    own = Path(os.environ["WINEPREFIX"])
    if own != PREFIX and not (own / "system.reg").exists():
        with open(f"{PREFIX}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            prepare(PREFIX)
            draft = Path(f"{own}.draft")
            for path in own, draft:
                shutil.rmtree(path, ignore_errors=True)
            subprocess.run(["cp", "-a", "--reflink=auto", f"{PREFIX}/.", draft], check=True)
            draft.rename(own)
    prepare(own)


@pytest.fixture(scope="module")
def wineserver(prefix):
    """Kept running between tests, which saves starting Wine's services for each."""
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)
    subprocess.run(["wineserver", "-p"], check=True)
    yield
    subprocess.run(["wineserver", "-k"])
    subprocess.run(["wineserver", "-w"], check=True, timeout=60)


@pytest.fixture
def x():
    """An X server of 1600x900."""
    with XDisplay("Xvfb", "-screen", "0", "1600x900x24") as display:
        yield display


@pytest.fixture
def view(x, tmp_path):
    """view(ADDRESS) starts TigerVNC's viewer on that X server."""
    viewers = []

    def start_viewer(address, *options, **env):
        with open(tmp_path / "viewer.log", "w") as log:
            viewers.append(subprocess.Popen(
                ["xtigervncviewer", "-NoJPEG", "-AutoSelect=0", "-RemoteResize=0", "-Shared", "-AlertOnFatalError=0",
                 "-ReconnectOnError=0", *options, address], env={**x.env, "HOME": str(tmp_path), **env}, stderr=log))
        return viewers[-1]

    yield start_viewer
    for viewer in viewers:
        viewer.kill()
        viewer.wait()


@pytest.fixture
def start(wineserver, tmp_path):
    """start("1024x768", "800x600", config="...") gives a Desktop on the virtual back end."""
    desktops = []

    def start_desktop(*monitors, options=(), config=None, backend="virtual", **rest):
        if config is not None:
            (tmp_path / "config.toml").write_text(config)
            options = [*options, "--config", tmp_path / "config.toml"]
        specs = [word for monitor in monitors for word in ("--monitor", monitor)]
        desktops.append(Desktop("--backend", backend, *specs, *options, **rest))
        return desktops[-1]

    yield start_desktop
    for desktop in desktops:
        if desktop.server.returncode is None:
            desktop.close()


@pytest.fixture
def with_fcitx(start, tmp_path):
    """with_fcitx("1024x768") gives a Desktop whose input method has no files of the user's."""
    def start_desktop(monitor, locale="C.UTF-8"):
        own = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": "", "XDG_DATA_HOME": "", "LC_ALL": locale}
        desktop = start(monitor, config='input_method = "fcitx5"', env=own)
        desktop.env.update({name: os.environ[name] for name in own})  # a locale would change the prefix's fonts
        return desktop
    return start_desktop


@pytest.fixture
def fresh_clone(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path / "winekms"], check=True)
    return tmp_path / "winekms"
