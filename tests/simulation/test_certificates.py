import polars as pl
import pytest

from graphres.errors import InputError
from graphres.simulation import certificates
from graphres.simulation.certificates import write_certificates

MENTIONS = 24_000


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Four regions."""
    folder = tmp_path_factory.mktemp("registers")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(certificates, "_REGION_MENTIONS", MENTIONS // 4)
        write_certificates(folder, MENTIONS, seed=1)
    return folder


@pytest.fixture(scope="module")
def people(folder):
    mentions, truth = (pl.read_csv(folder / name, infer_schema=False) for name in ("mentions.csv", "truth.csv"))
    return mentions.join(truth, on=["report", "id"], validate="1:1")


def test_the_count_is_within_one_certificate(folder, people):
    assert sorted(path.name for path in folder.iterdir()) == ["mentions.csv", "truth.csv"]
    assert MENTIONS <= people.height < MENTIONS + 6
    assert 3.3 < people.height / people["report"].n_unique() < 4.5


def test_a_person_is_born_once_acts_while_alive_and_dies_once(people):
    def dates(*roles):
        return pl.col("date").filter(pl.col("relation").is_in(roles))

    lives = people.group_by("entity").agg(
        births=dates("child").len(),
        deaths=dates("deceased").len(),
        sexes=pl.col("sex").n_unique(),
        before_birth=(pl.col("date") < dates("child").min()).sum(),
        after_death=(dates("groom", "bride") > dates("deceased").min()).sum(),
    )
    assert lives.drop("entity").max().row(0) == (1, 1, 1, 0, 0)
    assert people.select("report", "entity").is_unique().all()


def test_some_people_move_to_another_region(people):
    # Each region names its own places, and numbers its reports in one run.
    starts = people.group_by("place").agg(first=pl.col("report").min(), last=pl.col("report").max()).sort("first")
    regions = starts.with_columns(
        region=(pl.col("first") > pl.col("last").cum_max().shift()).fill_null(False).cum_sum()
    )
    lived_in = people.join(regions, on="place").group_by("entity").agg(pl.col("region").n_unique())["region"]

    assert regions["region"].n_unique() >= 4
    assert 0.005 < (lived_in > 1).mean() < 0.2


def test_bad_requests_are_refused(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be written"):
        write_certificates(tmp_path / "file", 10, seed=1)
    with pytest.raises(InputError, match="1 or more"):
        write_certificates(tmp_path / "empty", 0, seed=1)
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
