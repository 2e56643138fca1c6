import gc
from functools import cache

from spanwright.workers import collect_seldom

collect_seldom()


def pytest_sessionfinish():
    """Frees the models that tests have cached, which manifold3d would otherwise report as leaks on exit."""
    cached = type(cache(print))
    for item in gc.get_objects():
        if type(item) is cached:
            item.cache_clear()
    gc.collect()
