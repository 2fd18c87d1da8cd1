import json

from tests.reports.test_counterpart import NEW_PLANT, PRIVATE_WORDS, UTILITYS_PLANT, VENTURES_WORDS
from tests.serving import Tab, in_process

SLIDES = ("site", "plant", "options", "gains", "risks")


def sent_to_the_browser(app, edits, audience):
    tab = Tab(in_process(app), "steam-host")
    tab.path = "/present"
    tab.options = {"audience": audience}
    answers = [tab.edit(UTILITYS_PLANT | NEW_PLANT | edits)["controls"]]
    for slide in SLIDES:
        tab.options["slide"] = slide
        answers.append(tab.call("results")["results"])
    return json.dumps(answers)


def test_the_counterparts_slides_hold_no_private_word_and_no_price_of_exports(app):
    contract = {"market.export_pricing": "contract", "market.contract_usd_per_mwh": 73.19}
    shown = sent_to_the_browser(app, contract, "counterpart")
    assert PRIVATE_WORDS.findall(shown) == []
    assert VENTURES_WORDS.findall(shown) == []
    assert VENTURES_WORDS.findall(sent_to_the_browser(app, contract, "planner"))
