"""How a formula looks in a notebook. Only numbers, ids and names get into the markup, and need no escapes."""
from __future__ import annotations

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
