#pragma once

#include "formats/sql/postgres/syntax/ast.h"

#include <QMap>

namespace migrascope::sql::postgres {

/// Under the keys of models/runbook/postgres_facts.h.
QMap<QString, QStringList> factsOfStatement(Ast node);

} // namespace migrascope::sql::postgres
