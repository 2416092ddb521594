#pragma once

#include "tests/support/engines/engine.h"

#include <QHash>

#include <random>

namespace migrascope::testing {

/// Makes random statements from a grammar in a file of the checkout. A line `-- name` starts a rule, each line below it
/// is one choice, and `{name}` stands for a choice of that rule. It starts from the rule `statement`.
///
/// `{table}` and `{view}` choose from the catalog; `{same}` repeats that choice, and `{column}`, `{constraint}` and
/// `{index}` name one of its parts. Now and then, or where there is none, each takes the rule `new table` and so on.
class StatementGenerator {
public:
    StatementGenerator(const QString &grammarPath, int seed);

    QString operator()(const Schema &catalog) { return expand("statement", catalog); }

private:
    QString pick(const QStringList &choices);
    QStringList existing(const QString &rule, const Schema &catalog) const;
    QString expand(const QString &rule, const Schema &catalog);

    QHash<QString, QStringList> m_rules;
    std::mt19937 m_random;
    QString m_table;
};

/// Compares a sequence of `count` such statements, of which the engine must accept some and refuse some.
/// Says what went wrong; empty if nothing did.
QString compareRandomStatements(Engine &engine, const QString &grammarPath, int seed, int count);

} // namespace migrascope::testing
