"""The sheets of wall piers."""

from spanwright.plans.supports.sheets import pier_topics

topics = pier_topics
