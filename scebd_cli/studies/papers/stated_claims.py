"""Reads the claims in a config, of this format version or of version 1."""

import re
from dataclasses import fields

from scebd_cli.errors import InputError, located, one_of
from scebd_cli.files.configs import Config
from scebd_cli.files.yaml_tree import checked_map, place
from scebd_cli.studies.papers.claims import KINDS, OWN_LIMIT, Claim
from scebd_cli.studies.papers.limits import TESTS, Limits
from scebd_cli.units import is_number, parse_number

# Version 1 named the quantities in English. Its entries of Table 2 were named like "scebd at 3".
_VERSION_1_ENTRY = re.compile(r"(\S+) at (\d+)")
_VERSION_1_QUANTITIES = {
    "others over eq. 22, least": "least-gain",
    "mole over mass weights, least": "least-mole-over-mass",
    "others over eq. 22 at 3, most": "most-gain-at-3",
    "others over eq. 22 above 3, least": "least-gain-above-3",
    "others over eq. 22 above 3, most": "most-gain-above-3",
    "growth of the others with N, most": "most-growth-of-others",
    "growth of eq. 22 from 5, most": "most-growth-from-5",
    "eq. 22 at 3 over 5": "drop-at-3",
    "appendix from eq. 22 above 3, most": "appendix-gap-in-table",
    "A3 over A2 above 3, most": "a3-over-a2-in-table",
    "appendix over eq. 22 at 3, least": "appendix-at-3",
    "relative noise of the paper's mean, most": "sampling-noise",
    "relative spread of G": "g-spread",
    "heavier molar mass of the oddest G": "mass-of-oddest-g",
    "G of H2-CH4 over the mean": "g-of-h2-ch4",
    "mean error of all species": "large-set-mean",
    "mass exponent": "mass-exponent",
    "correlation of F with sqrt(M)": "root-mass-correlation",
    "share of pairs from T^1.5 to T^2": "share-of-exponents",
    "largest error of three species": "three-species",
    "change of the lightest F": "lightest-f-change",
    "change of the heaviest F": "heaviest-f-change",
    "drift of F over the mean error": "f-drift",
    "mean error of the hydrocarbons": "hydrocarbons-mean",
    "largest error of the hydrocarbons": "hydrocarbons-largest",
    "worst pair of the hydrocarbons": "worst-pair-name",
    "species with the oddest F_K": "oddest-fk-name",
    "F_K of the lightest over the mean": "fk-of-lightest",
    "temperature exponent of F_K": "fk-exponent",
    "residual of Graham's law": "graham",
    "porous mean error": "porous-mean",
    "porous largest error, molar": "porous-largest-molar",
    "porous largest error, mass": "porous-largest",
    "species of the largest porous error": "porous-worst-name-molar",
    "porous over free mean error": "porous-over-free-mean",
    "porous over free largest error": "porous-over-free-largest-molar",
    "effect of temperature over pore size": "temperature-over-pores",
    "mean error, widest over narrowest pores": "mean-end-ratio",
    "largest error, widest over narrowest pores": "largest-end-ratio",
    "largest error without light species": "without-light-species",
    "entries of Table I met": "table-1",
    "share of states where G settles faster": "share-converging-faster",
    "error of G2, most": "g2-error",
    "share of states where G1 beats CC2": "share-g1-beats-cc2",
    "explicit from implicit, most": "explicit-gap",
    "Lorentz over converged at the most helium": "lorentz-ratio",
    "Fick from Maxwell-Stefan at infinite dilution": "dilute-limit",
    "binary mass frame from molar frame": "binary-frames",
    "asymmetry at infinite dilution": "dilute-asymmetry",
    "diagonal from a tracer": "self-diffusion",
    "asymmetry of Maxwell-Stefan": "drag-asymmetry",
    "Maxwell-Stefan residual in two frames": "drag-in-two-frames",
    "Fick fluxes from exact": "fick-fluxes",
    "species less Fick rows": "rows-fewer",
    "singular values of the full B, least over most": "singular-b",
    "mass frame from molar frame": "frame-change",
    "change with the eliminated compound": "compound-change",
    "change with the composition": "composition-change",
    "N by N fluxes from exact": "full-matrix",
    "another N by N form's fluxes from exact": "another-full-matrix",
}


def _quantity_id(name: str) -> str:
    entry = _VERSION_1_ENTRY.fullmatch(name)
    if entry:
        return f"{entry[1]}-at-{entry[2]}"
    return _VERSION_1_QUANTITIES.get(name, name)


def _limits(node: object, config: Config, key: str) -> Limits:
    limits: dict[str, float | str] = {}
    for test, limit in checked_map(node, TESTS, config.path, key).items():
        limits[test] = parse_number(str(limit)) if is_number(str(limit)) else str(limit)
    return limits


def _claim(node: object, number: int, config: Config) -> Claim:
    entry = checked_map(node, [each.name for each in fields(Claim)], config.path, "a claim")
    agrees, trend = (_limits(entry.pop(key, {}), config, key) for key in ("agrees", "trend"))
    with located(place(config.path, node)):
        for key, value in entry.items():
            if isinstance(value, list | dict):
                raise InputError(f"{key} must be a single value. Put it in quotes.")
        text = {key: str(value) for key, value in entry.items()}
        if "claim" not in text:
            raise InputError("a claim has no text. Add it under 'claim'.")
        quantity = text.get("quantity") if "reason" in text else text.get("quantity", text.get("id"))
        if agrees or (quantity is None and "kind" not in text):
            kind = OWN_LIMIT
        elif "kind" in text:
            kind = one_of("kind", text["kind"].lower(), KINDS)
        else:
            raise InputError(f"the claim '{text['claim']}' has no criterion. Give its kind, or limits under 'agrees'.")
    if quantity is not None:
        quantity = _quantity_id(quantity)
    return Claim(
        id=text.get("id", quantity or f"claim-{number}"),
        claim=text["claim"],
        kind=kind,
        quantity=quantity,
        published=text.get("published"),
        stand_in=text.get("stand_in", "").lower() in ("true", "yes"),
        reason=text.get("reason", ""),
        agrees=agrees,
        trend=trend,
    )


def stated_claims(nodes: object, config: Config) -> list[Claim]:
    """The claims in a config's `claims`."""
    if not isinstance(nodes, list) or not nodes:
        raise InputError(f"{config.place('claims')}: claims must be a list with at least one claim.")
    return [_claim(node, number, config) for number, node in enumerate(nodes, start=1)]
