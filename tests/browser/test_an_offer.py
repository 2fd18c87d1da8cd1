"""From the host's fallback to offers, one of them adopted, and all of them side by side."""


def test_find_offers_adopt_one_and_send_them_to_compare(planner):
    planner.go("Deal")
    assert "Only its assumed payback limit holds the host back" in planner.text(".cautions")
    planner.type("parties.industry.longest_payback_years", 8)
    assert "The present terms do not beat that" in planner.text()

    planner.click("Find the best offers")
    titles = planner.page.locator(".offer-card h2").all_inner_texts()
    assert len(titles) == 3
    name, sheet = planner.download(lambda: planner.click("Term sheet: Offer 2"))
    assert name.endswith("term-sheet.html")
    assert b"fallback" not in sheet
    assert "In use" not in planner.text()

    planner.click("Adopt: Offer 1")
    assert "The present terms beat that by" in planner.text()
    assert "In use" in planner.text(".offer-card >> nth=0")

    planner.click("Send to Compare")
    assert planner.page.url.endswith("/compare")
    assert all(title in planner.text() for title in titles)
