import psutil
import pytest

from graphres.errors import InputError
from graphres.store.server.memory import Memory, machine_memory, plan_memory

GB = 1 << 30


@pytest.fixture(autouse=True)
def no_overrides(monkeypatch):
    monkeypatch.delenv("GRAPHRES_HEAP", raising=False)
    monkeypatch.delenv("GRAPHRES_PAGE_CACHE", raising=False)


@pytest.mark.parametrize(
    ("gigabytes", "memory"),
    [(1, Memory(512, 128)), (6, Memory(2048, 768)), (24, Memory(3072, 3072)), (512, Memory(31744, 65536))],
)
def test_memory_follows_the_machine(gigabytes, memory):
    assert plan_memory(gigabytes * GB) == memory


def test_the_environment_overrides_it(monkeypatch):
    monkeypatch.setenv("GRAPHRES_HEAP", "1.5 GB")
    monkeypatch.setenv("GRAPHRES_PAGE_CACHE", "200m")
    assert plan_memory(12 * GB) == Memory(1536, 200)


@pytest.mark.parametrize("text", ["4", "lots", "0g", "-1g", "1g\nserver.x=y"])
def test_a_bad_override_is_refused(monkeypatch, text):
    monkeypatch.setenv("GRAPHRES_HEAP", text)
    with pytest.raises(InputError, match="GRAPHRES_HEAP"):
        plan_memory(GB)


@pytest.mark.parametrize(
    ("membership", "limits", "expected"),
    [
        ("0::/", {"memory.max": "1000"}, 1000),
        ("0::/job/step", {"job/step/memory.max": "max", "job/memory.max": "2000"}, 2000),
        ("5:cpu:/a\n4:memory:/docker/a", {"memory/memory.limit_in_bytes": "3000"}, 3000),
        ("0::/", {"memory.max": "max"}, psutil.virtual_memory().total),
    ],
)
def test_a_control_group_limits_the_machine(tmp_path, membership, limits, expected):
    files = {"proc/self/cgroup": membership} | {f"sys/fs/cgroup/{name}": text for name, text in limits.items()}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert machine_memory(tmp_path) == expected
