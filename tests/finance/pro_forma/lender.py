"""The lender's test of docs/finance.md."""

from .measures import HALF_A_CENT


def dscr_by_year(books):
    """Only the years in which something must be paid from income."""
    project = books.project
    is_leased = project.scenario.ownership.structure == "lease"
    borrowers = [stake for party, stake in books.stakes.items() if not (party == "utility" and books.in_rate_base)]
    loan = borrowers[0].loan
    capital_share = sum(stake.shares.capital for stake in borrowers)
    interest_share = sum(stake.shares.interest for stake in borrowers)
    if capital_share * loan.drawn < HALF_A_CENT:
        return {}

    years_open = len(project.open_years)
    repaid = sum(loan.principal[year] + loan.prepaid[year] for year in project.open_years)
    owed_at_closing = capital_share * (loan.drawn - repaid)
    held_for_lender = 0.0 if is_leased else sum(stake.cash["termination"].total() for stake in borrowers)
    dscr = {}
    for year in loan.principal:
        due = interest_share * loan.interest[year] + capital_share * loan.principal[year]
        if year > years_open:
            due *= 1 - held_for_lender / owed_at_closing
        if is_leased:
            income = sum(stake.shares.profit * stake.whole_rent[year] for stake in borrowers)
        else:
            income = sum(stake.income[year] - stake.cash["termination"][year] for stake in borrowers)
        if due > HALF_A_CENT:
            dscr[year] = income / due
    return dscr
