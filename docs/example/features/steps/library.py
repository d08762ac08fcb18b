"""The steps of the example suite, with a library small enough to live inside them."""

import json

from behave import given, then, when

LOAN_LIMIT = 5
CENTS_A_DAY = 20


@given("the shelves hold:")
def fill_shelves(context):
    """Puts the table's titles on the shelves, with their numbers of copies."""
    context.shelves = {row["title"]: int(row["copies"]) for row in context.table}


@given("a member with {held:d} books on loan")
def add_member(context, held):
    context.held = held


@given('the last copy of "{title}" is out')
def lend_last_copy(context, title):
    context.shelves[title] = 0


@when('the member borrows "{title}"')
def borrow(context, title):
    """Asks for a loan at the desk. It may be refused."""
    granted = context.shelves[title] > 0 and context.held < LOAN_LIMIT
    context.outcome = "granted" if granted else "refused"
    context.receipt = f"{title}\nDue in 21 days"


@then("the loan is {outcome}")
def check_outcome(context, outcome):
    assert context.outcome == outcome, f"the loan was {context.outcome}"


@then("the receipt reads:")
def check_receipt(context):
    assert context.receipt == context.text


@when("the librarian takes back a book that is {days:d} days late")
def take_back(context, days):
    context.fee = days * CENTS_A_DAY


@then("the fee is {cents:d} cents")
def check_fee(context, cents):
    assert context.fee == cents, f"expected {cents} cents, but the fee is {context.fee}"


@when('a visitor searches for "{word}"')
def search(context, word):
    context.found = [title for title in context.shelves if word in title.lower()]


@then("the catalogue answers:")
def check_answer(context):
    assert {"titles": context.found} == json.loads(context.text)
