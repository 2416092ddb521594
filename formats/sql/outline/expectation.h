#pragma once

#include "models/schema/tokens/tokenizer.h"

#include <QByteArrayList>

namespace migrascope::sql::outline {

/// What may follow the start of a statement.
struct Expectation {
    /// Phrases in lower case, in the order of the rules.
    QStringList keywords{};
    /// What sort of name or value, in the order of the rules:
    /// - `table`, `view`, `materialized`, and `relation` for any of them;
    /// - `column` of the statement's own table, `referenced` of the one after REFERENCES, `operand` of any that is
    ///   in reach, and `path` for one that needs its table's name;
    /// - `index`, `constraint`, `foreign` (key), `trigger`, `policy`, `rule`, `sequence`, `schema`, `extension`,
    ///   `function`, `procedure`, `domain` and `owntype`, all of the history's own;
    /// - `type` and `call`, which may be the engine's too, and `method`, `language`, `engine` and `charset`;
    /// - `name` for a new one, and `value` for a number or string.
    QByteArrayList names{};
    /// The statement has something that the outline does not know, or that is wrong.
    bool isLost = true;
};

/// Inside a routine, a statement may follow the words of a block or a branch.
enum class Level { Script, Routine };

Expectation expectedAfter(Dialect dialect, const Tokens &start, Level level = Level::Script);

/// It is a name, and no word that gives a statement its shape.
bool mayBeName(Dialect dialect, const Token &token);

} // namespace migrascope::sql::outline
