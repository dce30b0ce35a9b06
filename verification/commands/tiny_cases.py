"""Tiny random instances with random constraints, and their optima by brute force."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product
from random import Random
from typing import Any

from stored import instance_text

Record = dict[str, Any]


@dataclass
class Case:
    text: str
    flags: list[object]
    optimum: float | None  # None if there is no solution.


def subsets(items: Sequence[Any]) -> Iterator[tuple[Any, ...]]:
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def fixed_choices(rng: Random, count: int) -> tuple[list[object], list[tuple[int, ...]]]:
    """Flags that may keep one item and exclude another, and the subsets that they allow."""
    fixed = {flag: item for flag, item in zip(("--keep", "--exclude"), rng.sample(range(count), 2))
             if rng.random() < 0.4}
    allowed = [chosen for chosen in subsets(range(count))
               if all((item in chosen) == (flag == "--keep") for flag, item in fixed.items())]
    return list(chain.from_iterable(fixed.items())), allowed


def cover_case(rng: Random) -> Case:
    weights = [rng.choice([0, 1, 2.5, 7]) for _ in range(9)]
    sets: list[Record] = [
        {"id": i, "cost": rng.choice([0, 1, 1.5, 3]), "family": rng.randrange(2),
         "elements": rng.sample(range(9), rng.randrange(5))} for i in range(7)]
    budget, family_budget = rng.choice([(0, None), (3, None), (4.5, None), (4, 1), (None, 1)])
    flags, allowed = fixed_choices(rng, len(sets))
    if family_budget:
        flags += ["--family-budget", family_budget]
        allowed = [c for c in allowed if len({sets[i]["family"] for i in c}) == len(c)]
    if budget is not None:
        flags += ["--budget", budget]
        allowed = [c for c in allowed if sum(sets[i]["cost"] for i in c) <= budget]
    values = (sum(weights[e] for e in {e for i in c for e in sets[i]["elements"]}) for c in allowed)
    return Case(instance_text("cover", elements=list(range(9)), weights=weights, sets=sets,
                              families=[{"id": 0}, {"id": 1}]), flags, max(values, default=None))


def vertex_cover_case(rng: Random) -> Case:
    edges = rng.sample(list(combinations(range(8), 2)), rng.randrange(1, 16))
    k = rng.randint(len(edges) // 2, len(edges))
    flags, allowed = fixed_choices(rng, 8)
    sizes = (len(c) for c in allowed if sum(u in c or v in c for u, v in edges) >= k)
    return Case(instance_text("vertex-cover", vertices=list(range(8)), edges=edges),
                ["-k", k, *flags], min(sizes, default=None))


def steiner_case(rng: Random) -> Case:
    edges = [(rng.randrange(6), rng.randrange(6), rng.choice([0, 1, 2.5, 4])) for _ in range(8)]
    groups = [rng.sample(range(6), rng.randint(1, 2)) for _ in range(4)]
    root = rng.choice([None, 0])

    def meets_all(chosen: Sequence[tuple[int, int, float]], start: int) -> bool:
        reached = {start}
        for _ in chosen:
            reached |= {end for u, v, _ in chosen if {u, v} & reached for end in (u, v)}
        return all(reached.intersection(group) for group in groups)

    costs = (sum(cost for _, _, cost in chosen) for chosen in subsets(edges)
             if any(meets_all(chosen, start) for start in (groups[0] if root is None else [root])))
    text = instance_text("steiner", vertices=list(range(6)), edges=edges,
                         groups=[{"id": i, "vertices": group} for i, group in enumerate(groups)])
    return Case(text, [] if root is None else ["--root", root], min(costs, default=None))


def simple_paths(links: list[Record], directed: bool, nodes: list[int],
                 target: int) -> Iterator[tuple[list[int], list[int]]]:
    """The links and the inner nodes of each way to go on from `nodes`."""
    if nodes[-1] == target:
        yield [], nodes[1:-1]
        return
    for link in links:
        for tail, head in [(link["from"], link["to"]), (link["to"], link["from"])][:2 - directed]:
            if tail == nodes[-1] and head not in nodes:
                for rest, inner in simple_paths(links, directed, nodes + [head], target):
                    yield [link["id"], *rest], inner


def bundles(paths: list[tuple[list[int], list[int]]], count: int,
            disjoint: str | None) -> list[list[int]]:
    """The links, with repeats, of each choice of `count` paths."""
    found = []
    for chosen in combinations(paths, count):
        links = [link for path, _ in chosen for link in path]
        nodes = [node for _, inner in chosen for node in inner] if disjoint == "node" else []
        if not disjoint or (len(set(links)) == len(links) and len(set(nodes)) == len(nodes)):
            found.append(links)
    return found


def route_case(rng: Random) -> Case:
    directed = rng.random() < 0.3
    ends = [(i, (i + 1) % 5) for i in range(5)]
    ends += [(rng.randrange(5), rng.randrange(5)) for _ in range(7 if directed else 3)]
    links = [{"id": i, "from": u, "to": v, "capacity": rng.choice([0, 2, 2, 4, 4, 5, 5, 8, 8])}
             for i, (u, v) in enumerate(ends)]
    disjoint = rng.choice([None, "link", "node"])
    allow_fewer = rng.random() < 0.3
    demands = []
    choices: list[list[list[int]]] = []
    for i in range(3):
        source, target = rng.sample(range(5), 2)
        paths = list(simple_paths(links, directed, [source], target))
        demand: Record = {"id": i, "source": source, "target": target, "amount": rng.randint(0, 5),
                          "paths": rng.choice([None, 1])}
        if not allow_fewer and rng.random() < 0.3:
            paths = rng.sample(paths, min(len(paths), 4))
            demand["admissible_paths"] = [path for path, _ in paths]
        if not allow_fewer and rng.random() < 0.3:
            demand["hop_limit"] = rng.randint(2, 3)
        paths = [p for p in paths if len(p[0]) <= demand.get("hop_limit", 5)
                 and all(links[link]["capacity"] for link in p[0])]
        rule = disjoint or (None if "admissible_paths" in demand else "link")
        counts = range(demand["paths"] or 2, -1, -1)[:None if allow_fewer else 1]
        choices.append(next(filter(None, (bundles(paths, n, rule) for n in counts)), []))
        demands.append(demand)

    def congestion(routing: Sequence[list[int]]) -> float:
        return max((sum(d["amount"] * used.count(link) for d, used in zip(demands, routing))
                    / links[link]["capacity"] for link in set(chain(*routing))), default=0)

    flags: list[object] = ["--paths", 2, *(["--disjoint", disjoint] if disjoint else []),
                           *(["--allow-fewer"] if allow_fewer else [])]
    text = instance_text("route", directed=directed, nodes=list(range(5)), links=links,
                         demands=demands)
    return Case(text, flags, min(map(congestion, product(*choices)), default=None))


MAKERS = {"cover": cover_case, "vertex-cover": vertex_cover_case, "route": route_case,
          "steiner": steiner_case}
