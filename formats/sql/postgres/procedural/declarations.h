#pragma once

#include "formats/sql/postgres/syntax/statement.h"

namespace migrascope::sql::postgres {

struct Declaration {
    QString name{};
    QString type{};
    /// The expression that it starts with; empty for NULL.
    QString initial{};
};

/// What each block of a PL/pgSQL body declares, in the order in which the blocks begin. The parser's tree does not say
/// to which block a variable belongs.
QList<QList<Declaration>> declarationsByBlock(const Tokens &body);

} // namespace migrascope::sql::postgres
