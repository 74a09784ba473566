"""How formulas and refutations look in a notebook. Nothing but numbers and our own words goes into the markup."""
from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Sequence

if TYPE_CHECKING:
    from ._refutation import Line

_MINUS = "\N{MINUS SIGN}"
_MOST_COLUMNS = 100  # a wider matrix is cut, and says so

# Translucent, so that they suit light and dark notebooks.
_POSITIVE_COLOUR, _NEGATIVE_COLOUR = "rgba(60,130,220,.25)", "rgba(235,140,40,.3)"


def matrix_html(clauses: list[list[int]], names: list[str], formula_id: str | None, hardness: int | None) -> str:
    """The incidence matrix: a row for each variable and a column for each clause."""
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    shown = [set(clause) for clause in clauses[:_MOST_COLUMNS]]
    plain = "text-align:center;padding:1px 3px;min-width:1.3em"

    def cell(variable: int, clause: set[int]) -> str:
        if variable in clause:
            return f'<td style="{plain};background:{_POSITIVE_COLOUR}">+</td>'
        if -variable in clause:
            return f'<td style="{plain};background:{_NEGATIVE_COLOUR}">{_MINUS}</td>'
        return "<td></td>"

    def heading(text: object) -> str:
        return f'<th style="{plain};font-weight:normal;opacity:.7">{text}</th>'

    rows = [heading("") + "".join(heading(i + 1) for i in range(len(shown)))]
    rows += [heading(names[v - 1] if names else f"x<sub>{v}</sub>") + "".join(cell(v, clause) for clause in shown)
             for v in variables]
    rows = rows if variables else ["<td>the empty clause</td>"]
    facts = [f"n = {len(variables)}", f"m = {len(clauses)}"]
    facts += [f"hardness {hardness}"] if hardness else []
    facts += [f"the first {len(shown)} clauses are shown"] if len(shown) < len(clauses) else []
    name = f'<code style="overflow-wrap:anywhere">{formula_id}</code><br/>' if formula_id else ""
    return (f'<div style="overflow-x:auto"><div>{name}{", ".join(facts)}</div>'
            '<table style="border-collapse:separate;border-spacing:2px;margin:0;width:auto">'
            + "".join(f'<tr style="background:none">{row}</tr>' for row in rows) + "</table></div>")


# In pixels.
_CHARACTER_WIDTH, _BOX_HEIGHT, _PADDING, _GAP, _LAYER_HEIGHT, _MARGIN, _LEGEND_HEIGHT = 7.3, 22, 7, 14, 60, 12, 44
_SWEEPS = 8
_AXIOM_COLOUR, _PIVOT_COLOUR, _INK = "#fde9a9", "#1f5fa8", "#333333"


@dataclass(eq=False)
class _Node:
    """A clause, or with no `line` the place where an edge passes through a layer."""

    line: Line | None
    layer: int  # 0 for the empty clause, and rising towards the axioms
    width: float = 0
    x: float = 0
    above: list[_Node] = field(default_factory=list)
    below: list[_Node] = field(default_factory=list)


def _label(line: Line) -> str:
    return " ".join(map(str, line.clause)).replace("-", _MINUS) or "\N{UP TACK}"


def _make_layers(lines: Sequence[Line]) -> list[list[_Node]]:
    """Puts each clause just above its highest use. Depth-first order leaves a tree without crossings."""
    depth = {lines[-1].number: 0}
    for line in reversed(lines):
        for premise in line.premises:
            depth[premise] = max(depth.get(premise, 0), depth.setdefault(line.number, 0) + 1)
    nodes = {line.number: _Node(line, depth[line.number], len(_label(line)) * _CHARACTER_WIDTH + 2 * _PADDING)
             for line in lines}
    for line in lines:
        for premise in line.premises:
            lower = nodes[line.number]
            passages = [_Node(None, layer) for layer in range(lower.layer + 1, depth[premise])]
            for upper in [*passages, nodes[premise]]:
                lower.above.append(upper)
                upper.below.append(lower)
                lower = upper
    layers: list[list[_Node]] = [[] for _ in range(max(depth.values()) + 1)]
    waiting, seen = [node for node in nodes.values() if not node.below], set()
    while waiting:
        node = waiting.pop()
        if node not in seen:
            seen.add(node)
            layers[node.layer].append(node)
            waiting += reversed(node.above)
    return layers


def _place(layer: list[_Node], wishes: dict[_Node, float]) -> None:
    """Orders a layer by where its nodes wish to be, and moves them as little as keeps them apart.
    Less the room that the nodes before it take, each position must be at least the last, and runs
    that break this are pooled at their mean."""
    layer.sort(key=wishes.__getitem__)
    offsets, used = [], 0.0
    for node in layer:
        offsets.append(used + node.width / 2)
        used += node.width + _GAP
    pools: list[tuple[float, int]] = []  # sum and count
    for node, offset in zip(layer, offsets):
        total, count = wishes[node] - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            total, count = total + pools[-1][0], count + pools.pop()[1]
        pools.append((total, count))
    starts = [total / count for total, count in pools for _ in range(count)]
    for node, offset, start in zip(layer, offsets, starts):
        node.x = start + offset


def _arrange(layers: list[list[_Node]]) -> None:
    """Sweeps up and down, pulling each node towards its neighbours in the layer just placed."""
    def mean(nodes: list[_Node], otherwise: float) -> float:
        return sum(node.x for node in nodes) / len(nodes) if nodes else otherwise

    for _ in range(_SWEEPS):
        for layer in layers:
            _place(layer, {node: mean(node.below, node.x) for node in layer})
        for layer in reversed(layers):
            _place(layer, {node: mean(node.above, node.x) for node in layer})


def _box(x: float, y: float, width: float, fill: str, thick: bool, height: float = _BOX_HEIGHT) -> str:
    return (f'<rect x="{x - width / 2:.1f}" y="{y - height / 2:.1f}" width="{width:.1f}" height="{height}" rx="6" '
            f'fill="{fill}" stroke="{_INK}" stroke-width="{2.5 if thick else 1}"/>')


def _legend(y: float, caption: str) -> list[str]:
    parts = [f'<text x="{_MARGIN}" y="{y}">{caption}</text>']
    y, x = y + 20, _MARGIN
    for words, fill, thick in [("axiom", _AXIOM_COLOUR, False), ("resolvent", "white", False),
                               ("used more than once", "white", True)]:
        parts += [_box(x + 10, y - 4, 20, fill, thick, 13), f'<text x="{x + 26}" y="{y}">{words}</text>']
        x += 42 + 6 * len(words) + len(words) // 3
    return [*parts, f'<text x="{x}" y="{y}" fill="{_PIVOT_COLOUR}">blue: the pivot</text>']


def refutation_svg(lines: Sequence[Line], caption: str) -> str:
    """The refutation as a graph that flows down to the empty clause."""
    layers = _make_layers(lines)
    _arrange(layers)
    nodes = [node for layer in layers for node in layer]
    left = min(node.x - node.width / 2 for node in nodes)
    drawn = max(node.x + node.width / 2 for node in nodes) - left
    width = max(drawn, 440, 6.3 * len(caption)) + 2 * _MARGIN  # the legend and the caption must fit too
    bottom = _MARGIN + _BOX_HEIGHT / 2 + (len(layers) - 1) * _LAYER_HEIGHT
    height = bottom + _BOX_HEIGHT / 2 + _LEGEND_HEIGHT + _MARGIN
    uses = Counter(premise for line in lines for premise in line.premises)
    edges, boxes = [], []
    for node in nodes:
        node.x += (width - drawn) / 2 - left
    for node in nodes:
        y = bottom - node.layer * _LAYER_HEIGHT
        start = y + _BOX_HEIGHT / 2
        end = start + _LAYER_HEIGHT - _BOX_HEIGHT
        middle = (start + end) / 2
        edges += [f"M{node.x:.1f} {start}C{node.x:.1f} {middle} {lower.x:.1f} {middle} {lower.x:.1f} {end}"
                  for lower in node.below]
        if node.line is None:
            edges.append(f"M{node.x:.1f} {y - _BOX_HEIGHT / 2}V{start}")
            continue
        line = node.line
        origin = "from {} and {}".format(*line.premises) if line.premises else "axiom"
        boxes.append(f"<g><title>{line.number}: {origin}</title>"
                     + _box(node.x, y, node.width, "white" if line.premises else _AXIOM_COLOUR, uses[line.number] > 1)
                     + f'<text x="{node.x:.1f}" y="{y + 4}" font-family="monospace">{_label(line)}</text></g>')
        if line.premises:
            boxes.append(f'<text x="{node.x + node.width / 2 + 2:.1f}" y="{y - 7}" text-anchor="start" '
                         f'font-size="10" fill="{_PIVOT_COLOUR}">{line.pivot}</text>')
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif" font-size="12" fill="{_INK}" role="img">',
        f'<title>{caption}</title><rect width="100%" height="100%" fill="white"/>',
        f'<path d="{"".join(edges)}" fill="none" stroke="#777777"/>',
        '<g text-anchor="middle">', *boxes, "</g>",
        *_legend(bottom + _BOX_HEIGHT / 2 + 22, caption), "</svg>\n"])
