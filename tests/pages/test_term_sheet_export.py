import base64

OFFER = {"equipment.kind": "none", "terms.bill_discount": 0.07}


def downloaded(answer):
    return base64.b64decode(answer["download"]["content"]).decode()


def test_an_offers_term_sheet_downloads_without_adopting_it(tab):
    answer = tab.command("export", what="term_sheet", edits=OFFER, label="Offer 2")
    assert answer["download"]["filename"].endswith("-offer-2-term-sheet.html")
    assert "7% off what the host pays" in downloaded(answer)
    assert tab.draft["edits"] == []
    assert "Bill discount" not in downloaded(tab.command("export", what="term_sheet"))


def test_bad_edits_give_a_message_and_no_file(tab):
    for edits in ({"terms.bill_discount": 7}, ["terms.bill_discount"]):
        answer = tab.command("export", what="term_sheet", edits=edits)
        assert answer["reply"]["failed"]
        assert "download" not in answer
