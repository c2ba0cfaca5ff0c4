//! The gate's text. Changing a recipe breaks its trend, so add one instead.

use crate::recipe::Recipe;

const ARITHMETIC: &[&str] = &[
    "_ + _", "_ + _", "_+_", "_ - _", "_ - _", "_ * _", "_ * _", "_*_", "_ / _", "_ % _", "_ ^ _",
    "_ == _", "-_", "(_)", "(_ + _)",
];
const ATOMS: &[&str] = &[
    "a",
    "b",
    "x",
    "y",
    "n",
    "dx",
    "sum",
    "rate",
    "width",
    "offset",
    "total_cost",
    "0",
    "1",
    "2",
    "10",
    "365",
    "0.5",
    "3.14159",
    "1e-3",
];

pub const SHORT: Recipe = Recipe { dialect: "math", size: 1..5, forms: ARITHMETIC, atoms: ATOMS };

pub const LONG: Recipe =
    Recipe { dialect: "math", size: 200..800, forms: ARITHMETIC, atoms: ATOMS };

pub const NESTED: Recipe = Recipe {
    dialect: "math",
    size: 20..200,
    forms: &["(_)", "(_ + 1)", "(k * _)", "-_", "not _", "x ^ _", "2 ^ -_"],
    atoms: ATOMS,
};

pub const MIXFIX: Recipe = Recipe {
    dialect: "math",
    size: 3..20,
    forms: &[
        "f(_)",
        "max(_, _)",
        "clamp(_, _, _)",
        "_ ? _ : _",
        "_ < _ <= _",
        "_ and _",
        "_ or _",
        "not _",
        "(_)!",
        "_ + _",
        "_ * _",
    ],
    atoms: ATOMS,
};

pub const INVALID: Recipe = Recipe {
    dialect: "math",
    size: 3..12,
    forms: &[
        "_ + _", "_ - _", "_ * _", "_ / _", "_ ^ _", "_ < _", "-_", "(_)", "f(_, _)", "(_", "_)",
        "_ _", "_ * / _", "_ @ _",
    ],
    atoms: ATOMS,
};

pub const PYTHON: Recipe = Recipe {
    dialect: "python",
    size: 2..10,
    forms: &[
        "_ + _",
        "_ % _",
        "_ == _",
        "_ and _",
        "_ or _",
        "(not _)",
        "_ not in _",
        "_ is None",
        "(_ if _ else _)",
        "len(_)",
        "self.get(_, _)",
        "items[_]",
        "(_).name",
        "[_, _]",
    ],
    atoms: &[
        "self",
        "self.value",
        "os.path",
        "key",
        "i",
        "result",
        "None",
        "0",
        "1",
        "0xff",
        "''",
        "'utf-8'",
        "\"no such key: %r\"",
        "b'\\n'",
        "'naïve'",
    ],
};

pub const JAVASCRIPT: Recipe = Recipe {
    dialect: "javascript",
    size: 1..6,
    forms: &[
        "_ && _",
        "_ || _",
        "_ === _",
        "_ !== undefined",
        "_ + _",
        "!_",
        "(_ ? _ : _)",
        "(typeof (_) === 'function')",
        "Array.isArray(_)",
        "this.emit('change', _, _)",
        "Object.assign(_, _)",
        "entries.map((entry) => _)",
        "cache[_]",
        "[_, _]",
        "(await load(_))",
        "new TypeError(_)",
        "(node.parent = _)",
        "Math.max(_, _)",
    ],
    atoms: &[
        "value",
        "i",
        "node",
        "$el",
        "this.state.pending",
        "options.timeout",
        "args.length",
        "props?.children",
        "module.exports",
        "callback()",
        "null",
        "true",
        "0",
        "1",
        "0x7f",
        "''",
        "'use strict'",
        "\"Expected a string\"",
        "`${name}.json`",
    ],
};

/// Its atoms are whole conditions, since comparisons do not nest.
pub const SQL: Recipe = Recipe {
    dialect: "postgres",
    size: 1..5,
    forms: &[
        "_ AND _",
        "_ AND _",
        "_ and _",
        "_ OR _",
        "(_ OR _)",
        "NOT (_)",
        "COALESCE(_, false)",
        "CASE WHEN _ THEN 1 ELSE 0 END > 0",
        "CASE WHEN _ THEN _ ELSE false END",
    ],
    atoms: &[
        "o.customer_id = c.id",
        "\"invoices\".\"account_id\" = $1",
        "deleted_at IS NULL",
        "p.published_at is not null",
        "status IN ('open', 'held', 'paid')",
        "kind NOT IN (1, 4)",
        "lower(u.email) LIKE '%@' || $2",
        "total BETWEEN 10 AND 99.5",
        "quantity * price > 1000",
        "created_at >= now() - '7 days'::interval",
        "settings ->> 'theme' <> 'dark'",
        "owner_id IS DISTINCT FROM $3",
        "char_length(title) <= 255",
        "is_active",
    ],
};

pub const SLIPS: Recipe = Recipe {
    forms: &[
        "_ + _",
        "_ == _",
        "_ and _",
        "_ or _",
        "len(_)",
        "self.get(_, _)",
        "items[_]",
        "[_, _]",
        "(_ if _ else _)",
        "len(_",
        "_)",
        "(_ +)",
        "_ _",
        "(_ if _)",
        "_ ? _",
    ],
    ..PYTHON
};
