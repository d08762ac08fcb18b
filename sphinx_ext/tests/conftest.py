import pytest
from project import Project

CHECKOUT = """
    @12
    Feature: Checkout

      Background:
        Given an open shop

      @345 @JIRA-7
      Scenario: Pay by card
        Given a cart with 2 items

      Scenario: Pay by card
        Given a cart with 3 items

      Scenario: Retry 3 times on error 503
        Given the gateway answers 503

      Scenario: Upgrade from v1.2 to v2.0.
        Given an old client

      Scenario:
        Given nothing in particular

      Scenario Outline: Eat <n>
        When I eat <n>

        @few
        Examples: Snacks
          | n |
          | 5 |

      Rule: Refunds

        Scenario: Pay by card
          Given a paid order

        Scenario: 返金する
          Given a paid order
"""

US_CHECKOUT = """
    Feature: Checkout

      Scenario: Pay by card
        Given a cart in dollars
"""


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture
def shop(project):
    """Two features with one name, generated into `spec` with a glossary."""
    return project.write(
        {
            "../features/eu/checkout.feature": CHECKOUT,
            "../features/us/checkout.feature": US_CHECKOUT,
            "index.rst": ".. toctree::\n\n   spec/gherkin\n",
        }
    ).generate("-G", "glossary", "../features", "spec")
