import pytest

from cogen_core.reports.wording import listed, name_with_verb, who_objects


@pytest.mark.parametrize(
    ("phrases", "text"), [([], ""), (["a"], "a"), (["a", "b"], "a and b"), (["a", "b", "c"], "a, b and c")]
)
def test_a_list_reads_as_prose(phrases, text):
    assert listed(phrases) == text


def test_a_verb_agrees_with_its_subject():
    assert name_with_verb("industry", "gain") == "the host gains"
    assert name_with_verb("ratepayers", "gain") == "ratepayers gain"
    assert who_objects([]) == "Everyone accepts"
    assert who_objects(["industry"]) == "Host objects"
    assert who_objects(["ratepayers"]) == "Ratepayers object"
    assert who_objects(["utility", "industry"]) == "Utility and Host object"
