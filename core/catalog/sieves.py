"""Filter screens."""

from core.catalog import data


def coarsest_mesh(microns: float) -> int | None:
    """The sieve number whose opening is no larger, if there is one.

    >>> coarsest_mesh(317), coarsest_mesh(50)
    (50, None)
    """
    sieves = zip(data("sieves")["mesh"], data("sieves")["microns"], strict=True)
    return next((mesh for mesh, opening in sieves if opening <= microns), None)
