"""A program as Mochi source text."""

from collections.abc import Iterable
from textwrap import indent

from . import syntax as s
from .typesystem import VOID, RecordType, Type, UnionType

INFIX = {"+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "in", "&&", "||"}
# The operations that are written neither between their operands nor as calls.
TEMPLATES = {
    "negate": "(-{})",
    "not": "(!{})",
    "index": "{}[{}]",
    "slice": "{}[{}:{}]",
    "lookup": "({}[{}] ?? {})",
    "widen": "({} as float)",
    "range": "{}..{}",
}


def source(program: s.Program) -> str:
    return "".join(f"{line}\n" for line in [*map(_declaration, program.types), *map(_statement, program.body)])


def _declaration(type_: RecordType | UnionType) -> str:
    if isinstance(type_, RecordType):
        return f"type {type_} {{ {_fields(type_.fields)} }}"
    variants = (f"{name}({_fields(fields)})" if fields else name for name, fields in type_.variants.items())
    return f"type {type_} = {' | '.join(variants)}"


def _fields(fields: dict[str, Type]) -> str:
    return ", ".join(f"{name}: {type_}" for name, type_ in fields.items())


def _braces(lines: Iterable[str]) -> str:
    return "{\n" + indent("".join(f"{line}\n" for line in lines), "  ") + "}"


def _block(block: s.Block) -> str:
    return _braces(map(_statement, block))


def _statement(statement: s.Stmt) -> str:
    match statement:
        case s.Declare(variable, value, annotated):
            keyword = "lazy let" if variable.lazy else "var" if variable.assignable else "let"
            annotation = f": {variable.type}" if annotated else ""
            return f"{keyword} {variable.name}{annotation} = {_expression(value)}"
        case s.Define(names, functions):
            return "\n".join(f"fun {name.name}{_signature(f)} {_body(f)}" for name, f in zip(names, functions))
        case s.Assign(target, value):
            return f"{_expression(target)} = {_expression(value)}"
        case s.Do(action):
            return _expression(action)
        case s.If(condition, yes, no):
            return f"if {_expression(condition)} {_block(yes)}" + (f" else {_block(no)}" if no else "")
        case s.While(condition, body):
            return f"while {_expression(condition)} {_block(body)}"
        case s.For(variable, collection, body):
            return f"for {variable.name} in {_operand(collection)} {_block(body)}"
        case s.Jump(keyword, value):
            return f"{keyword} {_expression(value)}" if value else keyword
    raise TypeError(statement)


def _parameters(function: s.Function) -> str:
    return ", ".join(f"{'lazy ' * p.lazy}{p.name}: {p.type}" for p in function.parameters)


def _signature(function: s.Function) -> str:
    return f"({_parameters(function)}): {function.value.type if function.value else VOID}"


def _body(function: s.Function) -> str:
    lines = list(map(_statement, function.body))
    if function.value:
        write = _operand if isinstance(function.value, s.Lambda) else _expression
        lines.append("return " * function.says_return + write(function.value))
    return _braces(lines)


def _lambda(function: s.Function, style: str) -> str:
    short = _expression(function.value) if function.value and not function.body else None
    if style == "arrow" and (short or function.body):
        return f"({_parameters(function)}) -> {short or _body(function)}"
    head = f"({', '.join(p.name for p in function.parameters)})" if style == "bare" else _signature(function)
    return f"fun{head} => {short}" if short else f"fun{head} {_body(function)}"


def _pattern(pattern: s.Pattern) -> str:
    if pattern.head is None:
        return pattern.binds.name if pattern.binds else "_"
    return f"{pattern.head}({', '.join(map(_pattern, pattern.parts))})" if pattern.parts else str(pattern.head)


def _literal(value: object) -> str:
    if isinstance(value, str):
        return f'"{value}"'
    text = str(value).lower()
    return f"({text})" if text.startswith("-") else text


def _arguments(arguments: Iterable[s.Expr | None]) -> str:
    return ", ".join(_expression(argument) if argument else "_" for argument in arguments)


def _operation(type_: Type, name: str, operands: tuple[s.Expr, ...]) -> str:
    if name in INFIX:
        return f" {name} ".join(map(_operand, operands))
    if name in TEMPLATES:
        return TEMPLATES[name].format(*map(_operand, operands))
    if name == "list":
        return f"[{_arguments(operands)}]" if operands else f"([] as {type_})"
    return f"{name}({_arguments(operands)})"


def _operand(expr: s.Expr) -> str:
    """The expression, safe beside any operator."""
    match expr:
        case s.Lambda() | s.Choice() | s.Match() | s.Stage(style="pipe"):
            return f"({_expression(expr)})"
        case s.Operation(name=name) if name in INFIX:
            return f"({_expression(expr)})"
    return _expression(expr)


def _expression(expr: s.Expr) -> str:
    match expr:
        case s.Literal(_, value):
            return _literal(value)
        case s.Use(_, variable):
            return variable.name
        case s.Operation(type_, name, operands):
            return _operation(type_, name, operands)
        case s.Labelled(RecordType(name), labels, values):
            return f"{name} {{ " + ", ".join(f"{k}: {_expression(v)}" for k, v in zip(labels, values)) + " }"
        case s.Labelled(_, labels, values):
            return "({" + ", ".join(f'"{k}": {_expression(v)}' for k, v in zip(labels, values)) + "})"
        case s.Construct(_, variant, values):
            return f"{variant}({_arguments(values)})" if values else variant
        case s.Field(_, record, name):
            return f"{_operand(record)}.{name}"
        case s.Choice(_, condition, yes, no):
            return f"if {_operand(condition)} {{ {_operand(yes)} }} else {{ {_operand(no)} }}"
        case s.Match(_, subject, arms):
            lines = (f"{_pattern(arm.pattern)} => {_operand(arm.value)}" for arm in arms)
            return f"match {_operand(subject)} {_braces(lines)}"
        case s.Lambda(_, function, style):
            return _lambda(function, style)
        case s.Call(_, callee, arguments, drops_holes):
            return f"{_operand(callee)}({_arguments(filter(None, arguments) if drops_holes else arguments)})"
        case s.Stage(_, name, items, operands, "method"):
            return f"{_operand(items)}.{name}({_arguments(operands)})"
        case s.Stage(_, name, items, operands, "pipe"):
            return (
                f"{(_expression if isinstance(items, s.Stage) else _operand)(items)} | {name}({_arguments(operands)})"
            )
        case s.Stage(_, name, items, operands, "call"):
            return f"{name}({_arguments((items, *operands))})"
    raise TypeError(expr)
