import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")

SAMPLE_FOLDERS = ("loads", "prices", "tariffs")
SAMPLES_BESIDE_THE_CLONE = Path(__file__).parents[2] / "shared" / "samples"


def unavailable(what):
    """Skips a test whose tool is missing. In CI it fails instead, since anyone can install the tool."""
    if os.environ.get("CI"):
        pytest.fail(f"{what}, and CI requires it.")
    pytest.skip(f"{what}.")


def holds_samples(folder):
    return all((folder / name).is_dir() for name in SAMPLE_FOLDERS)


@pytest.fixture(scope="session")
def samples():
    """Third-party meter, price and tariff files. They are not ours to distribute, so even CI may go without them."""
    named = os.environ.get("COGEN_SAMPLES")
    if named:
        folder = Path(named).resolve()
        if not holds_samples(folder):
            wanted = ", ".join(SAMPLE_FOLDERS)
            pytest.fail(f"COGEN_SAMPLES names {folder}, which does not hold the folders {wanted}.", pytrace=False)
        return folder
    if not holds_samples(SAMPLES_BESIDE_THE_CLONE):
        pytest.skip("The third-party sample files are not here (set COGEN_SAMPLES to their folder).")
    return SAMPLES_BESIDE_THE_CLONE
